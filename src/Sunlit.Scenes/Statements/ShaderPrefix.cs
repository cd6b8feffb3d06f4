namespace Sunlit.Scenes.Statements;

/// <summary>In the stream, a prefix on a shader's type says what replaces its main colour.</summary>
internal static class ShaderPrefix
{
    public const string Image = "textured_";
    public const string Solid = "solid_textured_";
    public const string Volume = "volume_textured_";

    public static string Of(string type) =>
        type.StartsWith(Image, StringComparison.Ordinal) ? Image
        : type.StartsWith(Solid, StringComparison.Ordinal) ? Solid
        : type.StartsWith(Volume, StringComparison.Ordinal) ? Volume
        : "";
}

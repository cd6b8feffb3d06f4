using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Statements;

/// <summary>The words and letters of the .sca and .scb streams, for their readers and writers alike.</summary>
internal static class StreamWords
{
    /// <summary>By <see cref="StatementKind"/>.</summary>
    public static readonly string[] Statements =
    [
        "shader", "modifier", "texture", "geometry", "light", "camera", "sensor", "instance", "options",
        "include", "searchpath", "remove", "frame", "reset", "plugin",
    ];

    /// <summary>By <see cref="ValueKind"/>.</summary>
    public static readonly string[] Types = ["string", "bool", "int", "float", "color", "point", "vector", "texcoord", "matrix"];

    /// <summary>By <see cref="Interpolation"/>.</summary>
    public static readonly string[] Interpolations = ["none", "vertex", "face", "facevarying"];

    /// <summary>By <see cref="StatementKind"/>. From <c>include</c> on, they come after an x. Textures and sensors are ours.</summary>
    public const string StatementLetters = "smtglcnioisrfRp";

    public const string TypeLetters = "sbifcpvtm";
    public const string InterpolationLetters = "nvpf";

    public static Interpolation? FindInterpolation(string? word) =>
        Array.IndexOf(Interpolations, word) is >= 0 and int index ? (Interpolation)index : null;

    public static bool HasType(StatementKind kind) => kind is <= StatementKind.Instance or StatementKind.SearchPath or StatementKind.Plugin;
}

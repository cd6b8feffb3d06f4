namespace Sunlit.Java.Library;

/// <summary>What Java calls the library's classes. A folder under Library is a package.</summary>
internal static class ClassNames
{
    public const string Root = "Sunlit.Java.Library.";

    public static string Of(Type type) => type.Name switch
    {
        "Void" => "void",
        "Boolean" => "boolean",
        "SByte" => "byte",
        "Int16" => "short",
        "Char" => "char",
        "Int32" => "int",
        "Int64" => "long",
        "Single" => "float",
        "Double" => "double",
        "DBNull" => "null",
        string name => name.StartsWith("Java", StringComparison.Ordinal) ? name[4..] : name,
    };

    /// <summary>A user's class has a number after its name in C#.</summary>
    public static string FullOf(Type type) =>
        type.Namespace is null ? type.Name[..Math.Max(type.Name.LastIndexOf('_'), 0)] : $"{PackageOf(type)}.{Of(type)}";

    public static string PackageOf(Type type) => type.Namespace![Root.Length..] switch
    {
        "Sunflow.Maths" => "org.sunflow.math",
        "Sunflow.Shaders" => "org.sunflow.core.shader",
        "Sunflow.Primitives" => "org.sunflow.core.primitive",
        "Sunflow.Tessellation" => "org.sunflow.core.tesselatable",
        "Sunflow.Camera" => "org.sunflow.core.camera",
        "Sunflow.Light" => "org.sunflow.core.light",
        "Sunflow.Modifiers" => "org.sunflow.core.modifiers",
        "Sunflow.Services" => "org.sunflow.system",
        var folder => (folder.StartsWith("Sunflow", StringComparison.Ordinal) ? "org." : "java.") + folder.ToLowerInvariant(),
    };
}

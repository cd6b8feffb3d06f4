using Sunlit.Java.Library;

namespace Sunlit.Java.Types;

/// <summary>Finds the library's classes by their Java names. A folder under Library is a package.</summary>
internal static class Packages
{
    private static readonly string Root = typeof(Operations).Namespace + ".";
    private static readonly Dictionary<string, JavaClass> Classes = ListClasses();

    public static IEnumerable<string> Names => Classes.Keys.Where(name => !name.Contains('.', StringComparison.Ordinal));

    /// <summary>Takes a full name or a simple one: no two classes share a name, so imports are not needed.</summary>
    public static JavaClass? Find(string name) => Classes.GetValueOrDefault(name)
        ?? (name.LastIndexOf('.') is >= 0 and int dot ? Classes.GetValueOrDefault(name[..dot])?.FindNested(name[(dot + 1)..]) : null);

    /// <summary>A user's class has a number after its name in C#.</summary>
    public static string FullNameOf(Type type) => type.Namespace is { } space
        ? $"{PackageOf(space[Root.Length..])}.{LibraryClass.Of(type).Name}"
        : type.Name[..Math.Max(type.Name.LastIndexOf('_'), 0)];

    private static Dictionary<string, JavaClass> ListClasses()
    {
        Dictionary<string, JavaClass> classes = [];
        JavaType[] primitives =
            [JavaType.Void, JavaType.Boolean, JavaType.Byte, JavaType.Short, JavaType.Char, JavaType.Int, JavaType.Long, JavaType.Float,
                JavaType.Double];
        foreach (JavaType primitive in primitives)
            classes[primitive.Class.Name] = primitive.Class;
        Add("java.lang", typeof(object));
        Add("java.lang", typeof(string));
        foreach (Type type in typeof(Operations).Assembly.GetTypes())
        {
            if (!type.IsNested && type.Namespace?.StartsWith(Root, StringComparison.Ordinal) == true
                && type != typeof(Library.Lang.JavaString))
                Add(PackageOf(type.Namespace[Root.Length..]), type);
        }
        return classes;

        void Add(string package, Type type)
        {
            JavaClass found = LibraryClass.Of(type);
            classes[found.Name] = classes[$"{package}.{found.Name}"] = found;
        }
    }

    private static string PackageOf(string folder) => folder switch
    {
        "Sunflow.Maths" => "org.sunflow.math",
        "Sunflow.Shaders" => "org.sunflow.core.shader",
        "Sunflow.Primitives" => "org.sunflow.core.primitive",
        "Sunflow.Services" => "org.sunflow.system",
        _ => (folder.StartsWith("Sunflow", StringComparison.Ordinal) ? "org." : "java.") + folder.ToLowerInvariant(),
    };
}

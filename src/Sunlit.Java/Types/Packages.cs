using Sunlit.Java.Library;

namespace Sunlit.Java.Types;

/// <summary>Finds the library's classes by their Java names. A folder under Library is a package.</summary>
internal static class Packages
{
    private static readonly Dictionary<string, JavaClass> Classes = ListClasses();

    public static IEnumerable<string> Names => Classes.Keys.Where(name => !name.Contains('.', StringComparison.Ordinal));

    /// <summary>Takes a full name or a simple one: no two classes share a name, so imports are not needed.</summary>
    public static JavaClass? Find(string name) => Classes.GetValueOrDefault(name)
        ?? (name.LastIndexOf('.') is >= 0 and int dot ? Classes.GetValueOrDefault(name[..dot])?.FindNested(name[(dot + 1)..]) : null);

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
            if (!type.IsNested && type.Namespace?.StartsWith(ClassNames.Root, StringComparison.Ordinal) == true
                && type != typeof(Library.Lang.JavaString))
                Add(ClassNames.PackageOf(type), type);
        }
        return classes;

        void Add(string package, Type type)
        {
            JavaClass found = LibraryClass.Of(type);
            classes[found.Name] = classes[$"{package}.{found.Name}"] = found;
        }
    }
}

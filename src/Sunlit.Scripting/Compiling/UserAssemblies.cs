using System.Reflection;
using System.Runtime.Loader;

namespace Sunlit.Scripting.Compiling;

/// <summary>
/// Holds one assembly of the user's. Each frame loads its code afresh, so that no static field carries over into the next, and the
/// collector unloads it with the scene, so that memory stays flat.
/// </summary>
internal sealed class UserAssemblies : AssemblyLoadContext
{
    private const string Prefix = "user code: ";

    private UserAssemblies(string file, bool isCollectible)
        : base(Prefix + file, isCollectible)
    {
    }

    public static Assembly Load(CompiledCode code, string file)
    {
        using MemoryStream image = new(code.Image), symbols = new(code.Symbols);
        return new UserAssemblies(file, isCollectible: true).LoadFromStream(image, symbols);
    }

    /// <summary>It shares Sunlit's own assemblies, and finds any others that it needs beside it.</summary>
    public static Assembly LoadLibrary(string path)
    {
        var context = new UserAssemblies(path, isCollectible: false);
        string full = Path.GetFullPath(path);
        context.Resolving += (_, name) =>
            Path.Join(Path.GetDirectoryName(full), name.Name + ".dll") is var beside && File.Exists(beside)
                ? context.LoadFromAssemblyPath(beside)
                : null;
        return context.LoadFromAssemblyPath(full);
    }

    /// <summary>The file that an assembly came from, or null if it is not the user's.</summary>
    public static string? FileOf(Assembly assembly) => (GetLoadContext(assembly) as UserAssemblies)?.Name![Prefix.Length..];
}

using System.Reflection;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shapes;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Scripting;

internal static class PluginFile
{
    private const string Kinds =
        $"{nameof(CustomShader)}, {nameof(CustomTexture)}, {nameof(CustomLight)}, {nameof(FilterKernel)}, {nameof(CustomGi)}, "
        + $"{nameof(CustomLens)} or {nameof(ShapeGenerator)}";

    public static void Register(string path, SceneRegistry registry, CodeCache cache)
    {
        var file = new SourceLocation(path);
        try
        {
            Type[] marked = Array.FindAll(Load(path, cache).GetTypes(), type => type.IsDefined(typeof(PluginAttribute)));
            if (marked.Length == 0)
                throw new SceneException(
                    $"there is no plug-in here: mark a record that derives from {Kinds} with [Plugin(\"name\")]", file);
            foreach (Type type in marked)
                registry.Add(NameOf(type, file), Create(type, file));
        }
        catch (Exception fault) when (fault is not SceneException && UserCode.Blame(fault) is { } error)
        {
            throw new SceneException([error]);
        }
        catch (Exception fault) when (fault is BadImageFormatException or ReflectionTypeLoadException or IOException)
        {
            string why = fault is BadImageFormatException ? "it is not a .NET assembly" : fault.Message.ReplaceLineEndings(" ");
            throw new SceneException($"cannot load the plug-in: {why}", file);
        }
    }

    private static Assembly Load(string path, CodeCache cache)
    {
        if (!File.Exists(path))
            throw new SceneException("there is no such plug-in file", new SourceLocation(path));
        if (path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
            return UserAssemblies.LoadLibrary(path);
        if (!path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase))
            throw new SceneException("a plug-in is a .cs or a .dll file", new SourceLocation(path));
        string text = SourceFile.Read(path);
        return UserAssemblies.Load(cache.Get($"plug-in {path}\n{text}", () => Compiler.CompilePlugin(text, path)), path);
    }

    private static string NameOf(Type type, SourceLocation file) => type.GetCustomAttribute<PluginAttribute>()!.Name is var name
        && !string.IsNullOrWhiteSpace(name)
            ? name
            : throw new SceneException($"the plug-in {type.Name} has no name", file);

    private static SceneElement Create(Type type, SourceLocation file)
    {
        if (type.IsAbstract || type.ContainsGenericParameters || type.GetConstructor([]) is not { } constructor)
            throw new SceneException(
                $"the plug-in {type.Name} needs a public constructor with no parameters, which gives its defaults", file);
        return constructor.Invoke(null)
            is (CustomShader or CustomTexture or CustomLight or FilterKernel or CustomGi or CustomLens or ShapeGenerator)
            and SceneElement element
            ? element
            : throw new SceneException($"the plug-in {type.Name} must derive from {Kinds}", file);
    }
}

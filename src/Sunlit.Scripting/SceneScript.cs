using System.Collections.Immutable;
using System.Reflection;
using Sunlit.Scenes;
using Sunlit.Scenes.Binding;
using Sunlit.Scripting.Compiling;
using Binder = Sunlit.Scenes.Binding.Binder;

namespace Sunlit.Scripting;

/// <summary>Runs a .csx file, and adds the scene that it returns to the load.</summary>
internal static class SceneScript
{
    [ThreadStatic]
    private static int _depth;

    public static void Run(string path, Binder binder, CodeCache cache)
    {
        var file = new SourceLocation(path);
        if (binder.Accepted is not null)
            throw new SceneException("a .csx scene is made of objects, not statements, so it cannot be translated", file);
        string text = SourceFile.Read(path);
        Assembly script = UserAssemblies.Load(cache.Get($"script {path}\n{text}", () => Compiler.CompileScript(text, path)), path);
        Scene scene = Evaluate(script, binder, file);
        ImmutableArray<Diagnostic> errors = SceneValidator.Check(scene);
        if (!errors.IsEmpty)
            throw new SceneException([.. errors.Select(error => error.Location.File is null ? error with { Location = file } : error)]);
        binder.Names.Members.AddRange([.. scene.Instances, .. scene.Lights, .. scene.Sensors]);
        binder.Built = scene with { Camera = scene.Camera ?? binder.Built?.Camera };
    }

    private static Scene Evaluate(Assembly script, Binder binder, SourceLocation file)
    {
        // Roslyn's convention: the globals come first in an array, and the script's own object goes after them.
        var start = script.GetType(Compiler.ScriptClass)!.GetMethod("<Factory>")!.CreateDelegate<Func<object?[], Task<Scene?>>>();
        try
        {
            if (++_depth > Limits.IncludeDepth)
                throw new SceneException($"scripts load one another deeper than the limit of {Limits.IncludeDepth}", file);
            return start([new ScriptContext(binder), null]).GetAwaiter().GetResult()
                ?? throw new SceneException("the script gave no scene; end it with 'return new Scene { ... };'", file);
        }
        catch (Exception fault) when (fault is not SceneException && UserCode.Blame(fault) is { } error)
        {
            throw new SceneException([error]);
        }
        finally
        {
            _depth--;
        }
    }
}

using System.Diagnostics;
using Sunlit.Java.Hosting;
using Sunlit.Scenes;
using Sunlit.Scenes.Registry;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Scripting;

/// <summary>Lets scenes bring code. The compiler is loaded only when there is some that it has not compiled before.</summary>
public static class UserCode
{
    /// <summary>Gives options with which .csx and .java scenes load, and embedded Java too if they allow it.</summary>
    public static LoadOptions WithScripting(this LoadOptions options) => options with { CodeHost = () => new CodeHost(CodeCache.OfUser) };

    /// <summary>Registers every type that is marked with <see cref="Rendering.Plugins.PluginAttribute"/> in a .cs or .dll file.</summary>
    /// <exception cref="SceneException">The file cannot be read or compiled, or has no such type.</exception>
    public static void AddPlugins(this SceneRegistry registry, string path) => PluginFile.Register(path, registry, CodeCache.OfUser);

    /// <summary>Gives an error at the line of the user's C# that an exception came from, or null if it did not pass through any.</summary>
    internal static Diagnostic? Blame(Exception fault)
    {
        if (fault.InnerException is { } inner && Blame(inner) is { } cause)
            return cause;
        foreach (StackFrame frame in new StackTrace(fault, fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetMethod() is not { } method || UserAssemblies.FileOf(method.Module.Assembly) is not { } file)
                continue;
            string what = JavaFaults.Describe(fault.GetType(), fault.Message);
            return frame.GetFileName() is { } source
                ? Diagnostic.Error(what, new SourceLocation(source, frame.GetFileLineNumber(), frame.GetFileColumnNumber()))
                : Diagnostic.Error($"in {method.DeclaringType?.Name}.{method.Name}, {what}", new SourceLocation(file));
        }
        return null;
    }
}

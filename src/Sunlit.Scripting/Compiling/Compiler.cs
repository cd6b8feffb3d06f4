using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Sunlit.Java.Translation;
using Sunlit.Scenes;
using Diagnostic = Sunlit.Scenes.Diagnostics.Diagnostic;

namespace Sunlit.Scripting.Compiling;

/// <summary>The parts of Sunlit that users' code is compiled against.</summary>
internal static class OwnAssemblies
{
    public static Assembly[] All =>
    [
        typeof(Kernels.Maths.Vec3).Assembly, typeof(Scenes.Scene).Assembly, typeof(Imaging.Picture).Assembly,
        typeof(Rendering.Renderer).Assembly, typeof(Java.Translation.Translator).Assembly, typeof(OwnAssemblies).Assembly,
    ];
}

/// <param name="Symbols">The portable PDB, which gives exceptions their lines.</param>
internal sealed record CompiledCode(byte[] Image, byte[] Symbols);

/// <summary>
/// The only class that uses Roslyn. It does not optimise, because optimised code shares one place among all its failed checks, and
/// an exception would then name the wrong line.
/// </summary>
internal static class Compiler
{
    public const string ScriptClass = "Script";

    private const int MostErrors = 10;

    private static readonly string[] Namespaces =
    [
        "System", "System.Collections.Generic", "System.Collections.Immutable", "System.IO", "System.Linq", "Sunlit.Kernels.Maths",
        "Sunlit.Rendering.Plugins", "Sunlit.Scenes", "Sunlit.Scenes.Cameras", "Sunlit.Scenes.Declarations", "Sunlit.Scenes.Gi",
        "Sunlit.Scenes.Lights", "Sunlit.Scenes.Modifiers", "Sunlit.Scenes.Options", "Sunlit.Scenes.Sensors", "Sunlit.Scenes.Shaders",
        "Sunlit.Scenes.Shapes", "Sunlit.Scenes.Textures",
    ];

    private static CSharpCompilationOptions Options =>
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Annotations, warningLevel: 0);

    public static CompiledCode CompilePlugin(string text, string path)
    {
        SyntaxTree usings = Parse(string.Concat(Namespaces.Select(name => $"global using {name};")), "", SourceCodeKind.Regular);
        SyntaxTree tree = Parse(text, path, SourceCodeKind.Regular);
        return Emit(CSharpCompilation.Create("Plugin", [usings, tree], References("*.dll"), Options), error => InCSharp(error, path));
    }

    public static CompiledCode CompileScript(string text, string path) => Emit(
        CSharpCompilation.CreateScriptCompilation(
            "Scene",
            Parse(text, path, SourceCodeKind.Script),
            References("*.dll"),
            Options.WithUsings(Namespaces).WithScriptClassName(ScriptClass),
            returnType: typeof(Scene),
            globalsType: typeof(ScriptContext)),
        error => InCSharp(error, path));

    /// <param name="java">Where the Java that it was translated from begins.</param>
    public static CompiledCode CompileTranslation(string text, SourceLocation java)
    {
        IEnumerable<MetadataReference> references =
            References("System.Private.CoreLib.dll", "System.Runtime.dll", "System.Collections.dll");
        SyntaxTree tree = Parse(text, "", SourceCodeKind.Regular);
        return Emit(CSharpCompilation.Create(Translator.AssemblyName, [tree], references, Options), error => InJava(error, java));
    }

    private static SyntaxTree Parse(string text, string path, SourceCodeKind kind) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None, kind), path, Encoding.UTF8);

    /// <summary>The runtime's folder holds native libraries too, so only what the host lists as assemblies is taken from it.</summary>
    private static IEnumerable<MetadataReference> References(params string[] patterns)
    {
        string[] managed = ((string?)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") ?? "").Split(Path.PathSeparator);
        return patterns.SelectMany(pattern => Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), pattern))
            .Intersect(managed)
            .Union(OwnAssemblies.All.Select(assembly => assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    private static CompiledCode Emit(CSharpCompilation compilation, Func<Microsoft.CodeAnalysis.Diagnostic, Diagnostic> describe)
    {
        using MemoryStream image = new(), symbols = new();
        EmitResult result =
            compilation.Emit(image, symbols, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb));
        if (result.Success)
            return new CompiledCode(image.ToArray(), symbols.ToArray());
        IEnumerable<Diagnostic> errors = result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Select(describe);
        throw new SceneException([.. errors.Distinct().OrderBy(error => error.Location.Line).Take(MostErrors)]);
    }

    private static string MessageOf(Microsoft.CodeAnalysis.Diagnostic error)
    {
        string message = error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.');
        return $"{char.ToLowerInvariant(message[0])}{message[1..]} ({error.Id})";
    }

    private static Diagnostic InCSharp(Microsoft.CodeAnalysis.Diagnostic error, string path)
    {
        var start = error.Location.GetLineSpan().StartLinePosition;
        return Diagnostic.Error(MessageOf(error), error.Location.IsInSource ? new(path, start.Line + 1, start.Character + 1) : new(path));
    }

    /// <summary>Only the line carries over from the Java.</summary>
    private static Diagnostic InJava(Microsoft.CodeAnalysis.Diagnostic error, SourceLocation java)
    {
        FileLinePositionSpan span = error.Location.GetMappedLineSpan();
        string message = error.Id switch
        {
            "CS0161" => "this method can reach its end without returning a value",
            "CS0165" => "a variable may be used here before it has a value",
            "CS0157" => "a finally block cannot be left by return, break or continue in the Java that scenes can use",
            _ => $"this cannot be translated from Java: {MessageOf(error)}",
        };
        return Diagnostic.Error(message, span.HasMappedPath ? new SourceLocation(java.File, span.StartLinePosition.Line + 1) : java);
    }
}

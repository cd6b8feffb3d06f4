using Sunlit.Java.Hosting;
using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Translation;
using Sunlit.Scenes;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Statements;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Scripting;

/// <summary>Runs the code that the loader meets.</summary>
internal sealed class CodeHost(CodeCache cache) : ICodeHost
{
    public void RunScene(string path, IStatementSink sink)
    {
        var binder = (Binder)sink;
        if (path.EndsWith(".csx", StringComparison.OrdinalIgnoreCase))
        {
            SceneScript.Run(path, binder, cache);
            return;
        }
        var code = new CodeBlock(SourceFile.Read(path), new SourceLocation(path, 1, 1));
        if (FrameDriver.IncludesOf(code.Text, code.Location, binder.Frame) is not { } includes)
        {
            CompileJava(code, typeof(SunflowAPI), binder).BuildScene();
            return;
        }
        foreach ((string name, SourceLocation at) in includes)
            binder.Run(new Statement(StatementKind.Include, name, Location: at));
    }

    public SceneElement Compile(string kind, CodeBlock code, IStatementSink sink) => kind switch
    {
        "shader" => new JavaShader(CompileJava(code, typeof(Shader), (Binder)sink)),
        "tesselatable" => new JavaShape(CompileJava(code, typeof(Tesselatable), (Binder)sink)),
        _ => throw new SceneException(
            $"a Java plug-in can be a shader or a tesselatable, not '{kind}'; others are written in C#, for --plugin",
            code.Location),
    };

    private JavaProgram CompileJava(CodeBlock code, Type supertype, Binder binder)
    {
        // The lines are compiled in, and the file's name is not.
        CompiledCode compiled = cache.Get(
            FormattableString.Invariant($"java {supertype.Name} {code.Location.Line} {code.Location.Column}\n{code.Text}"),
            () => Compiler.CompileTranslation(Translator.Translate(code.Text, code.Location, supertype), code.Location));
        return new JavaProgram(
            UserAssemblies.Load(compiled, code.Location.File ?? "").GetType(Translator.MainClass)!, binder, code.Location);
    }
}

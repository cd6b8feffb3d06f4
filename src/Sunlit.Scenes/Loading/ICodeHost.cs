using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Loading;

/// <summary>
/// Runs the code that scenes bring. Either method reports a problem by throwing <see cref="Diagnostics.SceneException"/>. The sink is
/// always the binder, which lies above this folder.
/// </summary>
internal interface ICodeHost
{
    /// <summary>Runs a .java or .csx file, which sends the binder parameters and statements just as a .sca file would.</summary>
    void RunScene(string path, IStatementSink sink);

    /// <summary>Compiles a type, and gives an element of it that holds its defaults.</summary>
    /// <param name="kind">The word of the <c>plugin</c> statement, such as <c>shader</c> or <c>tesselatable</c>.</param>
    SceneElement Compile(string kind, CodeBlock code, IStatementSink sink);
}

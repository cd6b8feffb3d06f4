using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Sca;

/// <summary>The state of reading one .sca file: the operands of the statement in hand.</summary>
internal sealed class ScaReading(string file, long? length, IStatementSink sink) : Reading(file, length, sink)
{
    public string Name { get; set; } = "";
    public string Type { get; set; } = "";
    public bool InBlock { get; set; }

    /// <summary>One of the pending parameters could not be read.</summary>
    public bool Spoiled { get; set; }

    public void Finish(StatementKind kind, CodeBlock? code)
    {
        if (InBlock && Type.Length == 0 && kind != StatementKind.Options)
            throw new SceneException(
                $"this {Start.Text} has no '{(kind == StatementKind.Instance ? "param geometry" : "type")}'",
                At(Start));
        if (Spoiled && kind <= StatementKind.Options)
            (kind, Spoiled) = (StatementKind.Failed, false);
        Sink.Run(new Statement(kind, Name, Type, At(Start)) { Code = code });
        (Name, Type, InBlock) = ("", "", false);
    }
}

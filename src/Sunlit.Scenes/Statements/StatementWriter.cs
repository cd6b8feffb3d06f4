using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Statements;

/// <summary>Sends statements that all stem from one place.</summary>
internal sealed class StatementWriter(IStatementSink sink, SourceLocation location)
{
    public IStatementSink Sink => sink;

    public StatementWriter Set(string name, Value value)
    {
        sink.Set(new Parameter(name, value, location));
        return this;
    }

    public void Run(StatementKind kind, string name, string type = "") => sink.Run(new Statement(kind, name, type, location));
}

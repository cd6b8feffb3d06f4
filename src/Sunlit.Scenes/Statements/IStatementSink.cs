using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Statements;

/// <summary>Takes statements as a reader finds them, so that no file is ever whole in memory.</summary>
internal interface IStatementSink
{
    /// <summary>There have been so many errors that reading should end.</summary>
    bool IsStopped { get; }

    void Set(in Parameter parameter);

    void Run(in Statement statement);

    void Report(Diagnostic diagnostic);
}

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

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

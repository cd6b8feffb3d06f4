using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Loading;

/// <summary>Keeps statements to be played later, as a file's are so that the next load can have them without parsing.</summary>
internal sealed class Recording : IStatementSink
{
    private readonly List<Parameter> _parameters = [];
    private readonly List<Step> _steps = [];

    /// <summary>If it is set, it gets each statement at once too.</summary>
    public IStatementSink? Target { get; set; }

    public bool IsStopped => Target?.IsStopped == true;

    public void Set(in Parameter parameter)
    {
        _parameters.Add(parameter);
        Target?.Set(parameter);
    }

    public void Run(in Statement statement)
    {
        _steps.Add(new Step(_parameters.Count, statement, null));
        Target?.Run(statement);
    }

    public void Report(Diagnostic diagnostic)
    {
        _steps.Add(new Step(_parameters.Count, default, diagnostic));
        Target?.Report(diagnostic);
    }

    /// <summary>Lets go of the binder, which holds a whole frame's scene.</summary>
    public Recording Finish()
    {
        Target = null;
        _parameters.TrimExcess();
        _steps.TrimExcess();
        return this;
    }

    public void Clear()
    {
        _parameters.Clear();
        _steps.Clear();
    }

    public void Play(IStatementSink sink)
    {
        int sent = 0;
        ReadOnlySpan<Parameter> parameters = CollectionsMarshal.AsSpan(_parameters);
        foreach (ref readonly Step step in CollectionsMarshal.AsSpan(_steps))
        {
            while (sent < step.ParametersBefore)
                sink.Set(parameters[sent++]);
            if (step.Diagnostic is null)
                sink.Run(step.Statement);
            else
                sink.Report(step.Diagnostic);
        }
        while (sent < _parameters.Count)
            sink.Set(parameters[sent++]);
    }

    private readonly record struct Step(int ParametersBefore, Statement Statement, Diagnostic? Diagnostic);
}

using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Loading;

/// <summary>Passes one file's statements on, and keeps them so that a later load can have them without parsing.</summary>
internal sealed class Recording(IStatementSink target) : IStatementSink
{
    private readonly List<Parameter> _parameters = [];
    private readonly List<Step> _steps = [];
    private IStatementSink? _target = target;

    public bool IsStopped => _target!.IsStopped;

    public void Set(in Parameter parameter)
    {
        _parameters.Add(parameter);
        _target!.Set(parameter);
    }

    public void Run(in Statement statement)
    {
        _steps.Add(new Step(_parameters.Count, statement, null));
        _target!.Run(statement);
    }

    public void Report(Diagnostic diagnostic)
    {
        _steps.Add(new Step(_parameters.Count, default, diagnostic));
        _target!.Report(diagnostic);
    }

    /// <summary>Lets go of the binder, which holds a whole frame's scene.</summary>
    public Recording Finish()
    {
        _target = null;
        _parameters.TrimExcess();
        _steps.TrimExcess();
        return this;
    }

    public void Play(IStatementSink sink)
    {
        int sent = 0;
        foreach (Step step in _steps)
        {
            while (sent < step.ParametersBefore)
                sink.Set(_parameters[sent++]);
            if (step.Diagnostic is null)
                sink.Run(step.Statement);
            else
                sink.Report(step.Diagnostic);
        }
        while (sent < _parameters.Count)
            sink.Set(_parameters[sent++]);
    }

    private readonly record struct Step(int ParametersBefore, Statement Statement, Diagnostic? Diagnostic);
}

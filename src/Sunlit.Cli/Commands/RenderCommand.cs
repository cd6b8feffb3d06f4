using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit [FLAGS] SCENE</c>.</summary>
internal sealed class RenderCommand(Session session) : Verb
{
    private readonly Job _job = new(session);

    public override string Operands => "SCENE";

    public Job Job => _job;

    public override FlagGroup[] DeclareFlags() => Remember(
    [
        OutputFlags.For(_job.Output, session.Log),
        PreviewFlags.For(_job),
        .. SharedFlags.Rendering(_job),
        .. SharedFlags.Reading(_job),
        AnimationFlags.For(_job),
        CheckpointFlags.For(_job),
        InspectionFlags.For(_job),
        BenchmarkFlags.For(_job),
        BakeFlags.For(_job),
        FalseColorFlags.For(_job),
    ]);

    public override ExitStatus Run(string[] operands)
    {
        RefuseMistakenCommand(operands);
        Expect(operands, _job.NeedsScene ? ["scene"] : []);
        if (_job.Resumes && !_job.MakesShots)
            throw new UsageException("--resume goes on with a picture or an animation, and the other flags ask for something else");
        string scenePath = _job.NeedsScene ? operands[0] : "";
        using IDisposable? device = DeviceSetup.Open(_job);
        ExitStatus status = _job.Action(_job, scenePath);
        _job.AfterAll.ForEach(finish => finish());
        return status;
    }

    private FlagGroup[] Remember(FlagGroup[] groups)
    {
        foreach (FlagGroup group in groups)
            _job.Flags.AddRange(group.Flags);
        return groups;
    }

    private static void RefuseMistakenCommand(string[] operands)
    {
        if (operands.Length == 0 || Path.HasExtension(operands[0]) || Path.Exists(operands[0]))
            return;
        string[] names = [.. Application.Subcommands.Select(subcommand => subcommand.Name)];
        if (names.Contains(operands[0]))
            throw new UsageException($"'{operands[0]}' is a command, and must come before the flags");
        if (Spelling.Nearest(operands[0], names) is { } nearest)
            throw new UsageException($"'{operands[0]}' is neither a file nor a command; did you mean '{nearest}'?");
    }
}

using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit [FLAGS] SCENE</c>.</summary>
internal sealed class RenderCommand(Session session) : Verb
{
    private readonly Job job = new(session);

    public override string Operands => "SCENE";

    public Job Job => job;

    public override FlagGroup[] DeclareFlags() => Remember(
    [
        OutputFlags.For(job.Output, session.Log),
        PreviewFlags.For(job),
        .. SharedFlags.Rendering(job),
        .. SharedFlags.Reading(job),
        AnimationFlags.For(job),
        CheckpointFlags.For(job),
        InspectionFlags.For(job),
        BenchmarkFlags.For(job),
        BakeFlags.For(job),
        FalseColourFlags.For(job),
    ]);

    public override ExitStatus Run(string[] operands)
    {
        RefuseMistakenCommand(operands);
        Expect(operands, job.NeedsScene ? ["scene"] : []);
        if (job.Resumes && !job.MakesShots)
            throw new UsageException("--resume goes on with a picture or an animation, and the other flags ask for something else");
        string scenePath = job.NeedsScene ? operands[0] : "";
        using IDisposable? device = DeviceSetup.Open(job);
        ExitStatus status = job.Action(job, scenePath);
        job.AfterAll.ForEach(finish => finish());
        return status;
    }

    private FlagGroup[] Remember(FlagGroup[] groups)
    {
        foreach (FlagGroup group in groups)
            job.Flags.AddRange(group.Flags);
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

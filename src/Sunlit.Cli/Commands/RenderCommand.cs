using System.CommandLine;
using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Formats;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Batches;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Commands;

/// <param name="name">The parser takes a first word that equals the root's name for the root, so that is one that no file has.</param>
internal sealed class RenderCommand(Session session, string name = "<sunlit>")
    : Verb(name, "SCENE...", "Renders a Sunflow scene (.sc, .sca, .scb) or a model (.obj, .stl, .ply, .gltf, .glb).", session)
{
    private readonly Job _job = new(session) { TimesWholeProcess = session.IsWholeProcess };

    public Job Job => _job;

    public override string[] Apply(ParseResult result)
    {
        _job.Flags.AddRange(Flags);
        string[] operands = base.Apply(result);
        foreach (string path in _job.Output.Paths)
        {
            if (Video.IsVideo(path) && !Reel.Of(_job).Contains(path))
                throw new UsageException($"'{path}' is one film of many frames, so it needs -anim FIRST LAST, and no # in its name");
        }
        _job.Look.ChoosesToneMap = Find("--tonemap")?.Given is null;
        _job.Look.ChoosesExposure = Find("--exposure")?.Given is null;
        _job.Look.ChoosesClamp = Find("--clamp")?.Given is null;
        return operands;
    }

    protected override IEnumerable<FlagGroup> DeclareFlags()
    {
        yield return OutputFlags.For(_job.Output, Session.Log);
        foreach (FlagGroup group in SharedFlags.Rendering(_job))
            yield return group;
        foreach (FlagGroup group in SharedFlags.Reading(_job))
            yield return group;
        yield return PreviewFlags.For(_job);
        yield return AnimationFlags.For(_job);
        yield return CheckpointFlags.For(_job);
        yield return InspectionFlags.For(_job);
        yield return BenchmarkFlags.For(_job);
        yield return BakeFlags.For(_job);
        yield return FalseColorFlags.For(_job);
    }

    protected override ExitStatus Run(string[] operands)
    {
        RefuseMistakenCommand(operands);
        if (operands.Length > 1 && PictureFormat.Of(operands[^1]) is not null)
            throw new UsageException($"'{operands[^1]}' is a picture, not a scene; to write it, put -o before it");
        if (!_job.NeedsScene || operands.Length == 0)
            Expect(operands, _job.NeedsScene ? ["scene"] : []);
        if (_job.Resumes && !_job.MakesShots && _job.OpenSeries is null)
            throw new UsageException("--resume goes on with a picture or an animation, and the other flags ask for something else");
        using IDisposable? device = DeviceSetup.Open(_job);
        ExitStatus status = SceneList.Run(_job, _job.NeedsScene ? SceneList.Expand(operands) : [""]);
        _job.AfterAll.ForEach(finish => finish());
        return status;
    }

    private void RefuseMistakenCommand(string[] operands)
    {
        if (operands.Length == 0 || Path.HasExtension(operands[0]) || Path.Exists(operands[0]))
            return;
        string[] names = [.. Subcommands.Select(command => command.Name), "--version"];
        if (Spelling.Nearest(operands[0], names) is { } nearest)
            throw new UsageException($"'{operands[0]}' is neither a file nor a command; did you mean '{nearest}'?");
    }
}

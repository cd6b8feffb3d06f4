using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Commands;

internal sealed class CheckCommand(Session session)
    : Verb("check", "SCENE...", "Lists every problem in a scene, without rendering.", session)
{
    private readonly Job _job = new(session);
    private bool _asJson;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup("Checking", new Flag("--json", "Prints the problems, counts and bounds as JSON, for tools.", () => _asJson = true)),
        .. SharedFlags.Reading(_job),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        if (operands.Length == 0)
            Expect(operands, "scene");
        var reports = new List<CheckReport>();
        foreach (string scene in SceneList.Expand(operands))
        {
            reports.Add(Examine(FrameRequest.FileOf(scene, _job.Input.Options.Frame)));
            if (!_asJson)
                reports[^1].WriteText(Session.Output, Session.Log);
        }
        if (_asJson)
            CheckReport.WriteJson(Session.Output, reports);
        return reports.Exists(report => report.Errors > 0) ? ExitStatus.BadInput : ExitStatus.Success;
    }

    private CheckReport Examine(string path)
    {
        LoadOptions options = _job.Input.Plugins.AddTo(_job.Input.Options);
        LoadResult loaded = SceneLoader.Load(path, options);
        var report = new CheckReport(path, [.. loaded.Diagnostics], loaded.Files) { Models = loaded.Models };

        // A missing file must not hide what only compiling finds, such as a damaged texture, nor the counts of all that is there.
        Scene? scene = loaded.Scene ?? SceneLoader.Load(path, options with { KeepGoing = true }).Scene;
        if (scene is null)
            return report;
        scene = _job.Input.Apply(scene, path);
        SceneSummary? summary = Inspect(scene, _job.Settings, report.Add)
            ?? Inspect(scene, _job.Settings with { KeepGoing = true }, report.Add);
        return report with { Options = scene.Options, Summary = summary, Note = RenderReport.NoteOn(scene) };
    }

    private static SceneSummary? Inspect(Scene scene, RenderSettings settings, Action<Diagnostic> report)
    {
        try
        {
            using var renderer = new Renderer(settings with { Report = report });
            return renderer.Inspect(scene);
        }
        catch (SceneException failure)
        {
            foreach (Diagnostic diagnostic in failure.Diagnostics)
                report(diagnostic);
            return null;
        }
    }
}

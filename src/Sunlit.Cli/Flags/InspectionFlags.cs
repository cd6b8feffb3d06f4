using System.Diagnostics;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Export;
using Sunlit.Rendering;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Writing;

namespace Sunlit.Cli.Flags;

/// <summary>Looking at what a scene turns into.</summary>
internal static class InspectionFlags
{
    private const string TreePath = "kdtree.obj";

    public static FlagGroup For(Job job) => new(
        "Inspecting and converting",
        new Flag("-buildonly", "Reads the scene and builds its trees, but does not render.", () => job.Action = Build)
        {
            Decides = Job.WhatToDo,
        },
        new Flag("-dumpkd", $"Also writes the boxes of the scene's tree to {TreePath}.", () => DumpTree(job)),
        new Flag<string>("-translate",
            Text("FILE").Where(path => IsGlb(path) || Translation.CanWrite(path), path => $"'{path}' must end in .sca, .scb or .glb"),
            "Writes the scene as .sca or .scb, which Sunflow reads too, or as .glb, and does not render.",
            path => job.Action = (_, scenePath) => IsGlb(path) ? Export(job, scenePath, path) : Translate(job, scenePath, path))
        { Decides = Job.WhatToDo });

    private static ExitStatus Build(Job job, string scenePath)
    {
        LoadedScene loaded = job.Input.Load(scenePath);
        long started = Stopwatch.GetTimestamp();
        using var renderer = new Renderer(job.Settings);
        SceneSummary summary = renderer.Inspect(loaded.Scene);
        job.Log.Information($"{scenePath}: {RenderReport.Counts(summary)}");
        job.Log.Information($"Loaded in {Wording.Seconds(loaded.Time)}, built in {Wording.Seconds(Stopwatch.GetElapsedTime(started))}");
        foreach (Action<Renderer, LoadedScene> prepare in job.BeforeRender)
            prepare(renderer, loaded);
        job.Log.Information("Done.");
        return ExitStatus.Success;
    }

    private static void DumpTree(Job job)
    {
        OutputFile.Check(TreePath);
        job.BeforeRender.Add((renderer, loaded) =>
        {
            OutputRequest.Protect(loaded.Files, TreePath);
            OutputFile.Write(TreePath, stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
                renderer.WriteTree(loaded.Scene, writer);
            });
            job.Log.Information($"Wrote {TreePath}");
        });
    }

    private static bool IsGlb(string path) => path.EndsWith(".glb", StringComparison.OrdinalIgnoreCase);

    private static ExitStatus Export(Job job, string scenePath, string path)
    {
        OutputFile.Check(path);
        LoadedScene loaded = job.Input.Load(scenePath, job.Input.Options with { RequireCamera = false, SkipsStudio = true });
        OutputRequest.Protect(loaded.Files, path);
        OutputFile.Write(path, stream => SceneExport.WriteGlb(stream, loaded.Scene, leftOut => job.Log.Report([leftOut])));
        job.Log.Information($"Wrote {path}");
        return ExitStatus.Success;
    }

    private static ExitStatus Translate(Job job, string scenePath, string path)
    {
        OutputFile.Check(path);
        var translation = Translation.Read(scenePath, job.Input.Plugins.AddTo(job.Input.Options));
        if (!translation.Succeeded)
            throw new SceneException(translation.Diagnostics);
        job.Log.Report(translation.Diagnostics);
        OutputRequest.Protect(translation.Files, path);
        OutputFile.Write(path, stream => translation.Write(stream, path));
        job.Log.Information($"Wrote {path}");
        return ExitStatus.Success;
    }
}

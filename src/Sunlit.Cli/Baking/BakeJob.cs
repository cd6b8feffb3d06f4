using System.Diagnostics;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Obj;

namespace Sunlit.Cli.Baking;

/// <summary>Bakes any number of instances from one load and one photon pass.</summary>
/// <param name="meshFormat">The extension of the mesh that goes beside each map, or null for none.</param>
internal sealed class BakeJob(Job job, string? meshFormat)
{
    public ExitStatus Run(string scenePath)
    {
        // A folder may be named after its instance, and then cannot be checked until the names are known.
        job.Output.Check(MapNames.Fill(job.Output.Paths.Where(path => !MapNames.IsPattern(Path.GetDirectoryName(path) ?? "")), "name"));
        if (meshFormat is not null && (job.Output.Paths[0] == PictureFile.PipeName || OutputFile.IsSpecial(job.Output.Paths[0])))
            throw new UsageException("--bake-unwrap writes a mesh beside the map, so the first -o must be a file");
        LoadedScene loaded = job.Input.Load(scenePath);
        job.CheckRegion(loaded.Scene.Options);
        RenderReport.Before(job.Log, loaded, job.Settings);

        long started = Stopwatch.GetTimestamp();
        BakePlan plan = BakePlan.Of(loaded.Scene, job.Settings)!;
        var names = new MapNames();
        Map[] maps = [.. plan.Targets.Select(target => Name(target, names.Claim(target), loaded))];
        using var renderer = new Renderer(job.Settings);
        job.BeforeRender.ForEach(prepare => prepare(renderer, loaded));
        using (job.Session.Interruption.Defer())
        {
            using PreparedScene prepared = Prepare(renderer, plan);
            foreach (Map map in maps)
                Bake(renderer, prepared, map, loaded);
        }
        RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), []);
        return ExitStatus.Success;
    }

    private Map Name(BakeTarget target, string name, LoadedScene loaded)
    {
        string[] paths = MapNames.Fill(job.Output.Paths, name);
        var map = new Map(target, paths, meshFormat is null ? null : Path.ChangeExtension(paths[0], meshFormat));
        job.Output.Check(paths);
        if (map.MeshPath is not null)
            OutputFile.Check(map.MeshPath);
        foreach (string path in map.Files)
            OutputRequest.Protect(loaded.Files, path);
        return map;
    }

    private PreparedScene Prepare(Renderer renderer, BakePlan plan)
    {
        using ProgressDisplay progress = job.Session.ShowProgress();
        return renderer.Prepare(plan.Scene, plan, progress, job.Session.Interruption.Token);
    }

    private void Bake(Renderer renderer, PreparedScene prepared, Map map, LoadedScene loaded)
    {
        BakeTarget target = map.Target;
        string layout = target.NewLayout is { } made
            ? $", unwrapped into {Wording.Count(made.ChartCount, "chart")} that use {Wording.Whole((int)(100 * made.Coverage))}% of the map"
            : meshFormat is null ? "" : ", with its own UVs";
        job.Log.Information($"Baking {target.Instance.Name}{layout}");
        long started = Stopwatch.GetTimestamp();
        RenderStatistics statistics;
        using (IPictureSink sink = job.Output.Open(map.Paths))
        using (ProgressDisplay progress = job.Session.ShowProgress())
            statistics = renderer.Render(prepared, new RenderJob(sink) { BakeTarget = target }, progress, job.Session.Interruption.Token);
        if (map.MeshPath is not null)
            OutputFile.Write(map.MeshPath, stream => WriteMesh(stream, target));
        job.AfterRender.ForEach(record => record(loaded, statistics, Stopwatch.GetElapsedTime(started)));
        RenderReport.Details(job.Log, loaded, statistics);
        foreach (string path in map.Files.Where(path => path != PictureFile.PipeName))
            job.Log.Information($"Wrote {path}");
    }

    private void WriteMesh(Stream stream, BakeTarget target)
    {
        if (meshFormat == "obj")
            ObjWriter.Write(stream, target.Mesh);
        else
            GlbWriter.Write(stream, target.Mesh, target.ShortName);
    }

    private sealed record Map(BakeTarget Target, string[] Paths, string? MeshPath)
    {
        public IEnumerable<string> Files => MeshPath is null ? Paths : Paths.Append(MeshPath);
    }
}

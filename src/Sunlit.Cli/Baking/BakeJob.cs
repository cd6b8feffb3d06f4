using System.Diagnostics;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Baking;
using Sunlit.Lighting.Export;
using Sunlit.Rendering;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Obj;

namespace Sunlit.Cli.Baking;

/// <summary>What the flags ask to be written of a bake, besides the maps of <c>-o</c>.</summary>
/// <param name="MeshFormat">The extension of the mesh that goes beside each map.</param>
/// <param name="Pages">The only pages to render.</param>
internal sealed record BakeFiles(string? MeshFormat = null, string? Model = null, FrameRange? Pages = null);

/// <summary>Joins Lighting's maps to Jobs' files: each map is named, checkpointed and written as any picture is.</summary>
internal sealed class BakeJob : ISeries
{
    private readonly Job _job;
    private readonly BakeFiles _files;
    private readonly FileStamp[] _read;
    private readonly BakeRun _run;
    private readonly Shot[] _shots;

    public BakeJob(Job job, BakeFiles files, string scenePath)
    {
        (_job, _files) = (job, files);

        // A folder may be named after its instance or its page, and then cannot be checked until those are known.
        job.Output.Check(
            MapNames.Fill(job.Output.Paths.Where(path => !Path.GetDirectoryName(path.AsSpan()).ContainsAny('{', '#')), "name"));
        if (files.Model is not null)
            OutputFile.Check(files.Model);
        Loaded = job.Input.Load(scenePath);
        _read = PictureTask.Stamp(Loaded);
        job.CheckRegion(Loaded.Scene.Options);
        _run = new BakeRun(Loaded.Scene, job.Bake!, job.Settings, job.Cancellation);
        var names = new MapNames();
        var hashes = new FileHashes();
        int frame = job.Input.Options.Frame;
        _shots = [.. _run.Plan.Maps.Select((map, index) => new Shot(job, scenePath, frame, hashes, Part(map, index + 1, names)))];
        Check();
    }

    public LoadedScene Loaded { get; }

    public int Count => _shots.Length;

    public bool HasConclusion => _files is { Model: not null, Pages: null };

    public static ExitStatus Run(Job job, BakeFiles files, string scenePath)
    {
        long started = Stopwatch.GetTimestamp();
        using var bake = new BakeJob(job, files, scenePath);
        RenderReport.Before(job.Log, bake.Loaded, job.Settings);
        job.BeforeRender.ForEach(prepare => prepare(bake._run.Renderer, bake.Loaded));
        using (job.DeferInterruption())
        {
            foreach (int number in Enumerable.Range(1, bake.Count).Where(number => files.Pages?.Contains(number) ?? true))
                bake.Bake(number);
            bake.Conclude();
        }
        RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), []);
        return ExitStatus.Success;
    }

    public ShotPart PartOf(int number) => _shots[number - 1].Part!;

    public RenderStatistics Draw(int number, RenderJob picture, int bucketSize, IProgress<RenderProgress>? progress) =>
        _run.Draw(MapOf(number), picture, bucketSize, progress);

    public IPictureSink Finishing(int number, IPictureSink output) => _run.Finishing(MapOf(number), output);

    public void WriteCompanion(int number, Stream stream)
    {
        BakeTarget target = MapOf(number)[0];
        if (_files.MeshFormat == "obj")
            ObjWriter.Write(stream, target.Mesh);
        else
            GlbWriter.Write(stream, target.Mesh, target.ShortName);
    }

    /// <summary>The maps are read back, so that the model is the same whether they were rendered now, earlier or elsewhere.</summary>
    public void Conclude()
    {
        if (!HasConclusion)
            return;
        string model = _files.Model!;
        BakedMap Encode(Shot shot)
        {
            string? linear = shot.Files.Find(PictureFile.IsLinear);
            BakedMap map =
                BakedModel.Encode(Picture.Load(linear ?? shot.Files[0]), _run.Options.Pass, linear is null ? new() : _job.Output.Options);
            return linear is null
                ? map
                : map with { HdrFile = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(model))!, linear) };
        }
        BakedMap[] maps = Array.ConvertAll(_shots, Encode);
        OutputFile.Write(
            model, stream => BakedModel.Write(stream, _run.Plan, _run.Options.Pass, maps, leftOut => _job.Log.Report([leftOut])));
        _job.Log.Information($"Wrote {model}");
    }

    public void Dispose() => _run.Dispose();

    private BakeTarget[] MapOf(int number) => _run.Plan.Maps[number - 1];

    /// <summary>The layout is in the label, since another version or another processor may make another of the same scene.</summary>
    private ShotPart Part(BakeTarget[] map, int number, MapNames names)
    {
        var layout = new XxHash3();
        foreach (BakeTarget target in map)
            layout.Append(MemoryMarshal.AsBytes(target.Mesh.Uvs.AsSpan()));
        string label = $"map {Wording.Whole(number)} in layout {Convert.ToHexString(layout.GetCurrentHash())}";
        if (_run.Options.Atlas is { } atlas)
            return new ShotPart(label, path => atlas.Density is null ? FramePattern.Fill(path, number) : FramePattern.Number(path, number));
        string name = names.Claim(map[0]);
        return new ShotPart(label, path => MapNames.Fill([path], name)[0]) { Companion = _files.MeshFormat };
    }

    private void Check()
    {
        bool isAtlas = _run.Options.Atlas is not null;
        if (!isAtlas && Count > 1 && _job.Output.Paths.FirstOrDefault(path => !MapNames.IsPattern(path)) is { } shared)
            throw new UsageException(
                $"every map would be written to '{shared}'; put {MapNames.Placeholder} in the name, or add --bake-atlas");
        if (_files.Pages?.First > Count)
            throw new UsageException($"--bake-pages picks nothing, as the atlas has {Wording.Count(Count, "page")}");
        for (int number = 1; number <= Count; number++)
        {
            Shot shot = _shots[number - 1];
            _job.Output.Check(shot.Outputs);
            if (shot.CompanionPath is { } mesh)
                OutputFile.Check(mesh);
            shot.Protect(Loaded.Files);
            bool isNamedByUser = _run.Options.Names.Select(BakeTarget.Shorten).Contains(MapOf(number)[0].ShortName)
                && !_run.Options.Names.Contains(BakeSettings.All);
            if (!isAtlas && !isNamedByUser && _job.Output.Paths.Any(MapNames.IsPattern))
                shot.ProtectOthersFiles();
        }
        if (_files.Model is not null)
            OutputRequest.Protect(Loaded.Files, _files.Model);
    }

    private void Bake(int number)
    {
        Shot shot = _shots[number - 1];
        if (SinglePicture.Skips(_job, shot))
            return;
        _job.Log.Information($"Baking {Describe(number)}");
        using var task = new PictureTask(_job, shot, Loaded, _read) { Series = (this, number) };
        using (IProgressDisplay progress = _job.ShowProgress())
        {
            task.Prepare(_run.Renderer, progress);
            task.Render(_run.Renderer, progress);
        }
        RenderReport.Details(_job.Log, Loaded, task.Write());
        foreach (string path in shot.Outputs.Append(shot.CompanionPath).OfType<string>().Where(path => path != PictureFile.PipeName))
            _job.Log.Information($"Wrote {path}");
    }

    private string Describe(int number)
    {
        BakeTarget[] map = MapOf(number);
        bool isAtlas = _run.Options.Atlas is not null;
        string what = isAtlas
            ? $"page {Wording.Whole(number)} of {Wording.Whole(Count)}: {Wording.Count(map.Length, "instance")}"
            : map[0].Instance.Name;
        if (map[0].NewLayout is null)
            return what + (isAtlas ? ", in the layout that they have" : _files.MeshFormat is null ? "" : ", with its own UVs");
        string charts = Wording.Count(map.Sum(target => target.NewLayout!.ChartCount), "chart");
        string share = Wording.Whole((int)(100 * map.Sum(target => target.NewLayout!.Coverage)));
        return $"{what}, {(isAtlas ? "in" : "unwrapped into")} {charts} that use {share}% of the map";
    }
}

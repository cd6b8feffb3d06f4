using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Kernels.Maths;
using Sunlit.Lighting.Probes;
using Sunlit.Scenes;
using Sunlit.Scenes.Writing;

namespace Sunlit.Cli.Commands;

internal sealed class ProbesCommand(Session session)
    : Verb("probes", "SCENE", "Writes light probes as spherical harmonics in JSON, and cube maps.", session)
{
    private const string TheirPlaces = "where the probes stand";
    private const int UsualCubeSize = 128;

    private readonly Job _job = new(session);
    private int[] _counts = [4, 4, 4];
    private float? _spacing;
    private float[]? _box;
    private string? _pointsPath;
    private string? _path;
    private string? _cubePattern;
    private int? _cubeSize;
    private int _samples = ProbeBaker.UsualSamples;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Probing",
            new Flag<string>("-o", Text("FILE"), "Writes the JSON here, and not to standard output.", path => _path = path),
            new Flag<int[]>("--grid", Row(Whole("NX", 1), Whole("NY", 1), Whole("NZ", 1)),
                "A probe in the middle of each of so many cells; 4 4 4 by default.", counts => _counts = counts)
            { Decides = TheirPlaces },
            new Flag<float>("--spacing", Number("D", 1e-9f), "A grid whose cells are at most D long.", spacing => _spacing = spacing)
            { Decides = TheirPlaces },
            new Flag<string>("--points", Text("FILE"), "A probe at each x y z of a text, CSV or JSON file.", path => _pointsPath = path)
            { Decides = TheirPlaces },
            new Flag<float[]>("--box", Row(Number("X0"), Number("Y0"), Number("Z0"), Number("X1"), Number("Y1"), Number("Z1")),
                "Two corners of what the grid fills; by default the whole scene.", corners => _box = corners),
            new Flag<int>("-samples", Whole("N", 64, ProbeBaker.MostSamples), "Paths for each probe; 16384 by default.",
                count => _samples = count),
            new Flag<string>("--cube-maps", Text("FILE"), "Writes a cube map for each probe that is not buried; # is its number.",
                pattern => _cubePattern = pattern),
            new Flag<int>("--cube-size", Whole("N", 1, ProbeBaker.LargestCube), "The side of a cube's face; 128 by default.",
                size => _cubeSize = size),
            new Flag<int>("--seed", Whole("N"), "Chooses other random numbers.",
                seed => _job.Input.EditOptions(options => options with { Seed = seed }))),
        LightingFlags.For(_job),
        PhysicalFlags.For(_job),
        WorkFlags.For(_job),
        DeviceFlags.For(_job),
        .. SharedFlags.Reading(_job),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands, "scene");
        if (_cubeSize is not null && _cubePattern is null)
            throw new UsageException("--cube-size changes nothing without --cube-maps");
        if (_box is not null && _pointsPath is not null)
            throw new UsageException("--box is for a grid, and changes nothing with --points");
        if (_path is not null)
            OutputFile.Check(_path);
        _job.Output.Check(_cubePattern is null ? [] : [FramePattern.Number(_cubePattern, 0)]);
        using IDisposable? device = DeviceSetup.Open(_job);
        LoadOptions reading = _job.Input.Options;
        _job.Input.Options = reading with { RequireCamera = false, Studio = reading.Studio with { OnlyLights = true } };
        LoadedScene loaded = _job.Input.Load(operands[0]);
        ProbeGrid? grid = _pointsPath is null ? Grid(loaded.Scene) : null;
        List<Vec3> points = grid?.Points() ?? ReadPoints(_pointsPath!);
        string[] cubeMaps = _cubePattern is null ? [] : [.. points.Select((_, index) => FramePattern.Number(_cubePattern, index))];
        foreach (string path in cubeMaps.Append(_path).OfType<string>())
            OutputRequest.Protect(loaded.Files.Append(_pointsPath).OfType<string>(), path);

        using var baker = new ProbeBaker(loaded.Scene, _job.Settings, _job.Cancellation);
        IReadOnlyList<LightProbe> probes;
        using (IProgressDisplay progress = _job.ShowProgress())
            probes = baker.Bake(points, _samples, progress, _job.Cancellation);
        Session.Log.Information(
            $"Baked {Wording.Count(probes.Count, "probe")}, {Wording.Whole(probes.Count(probe => probe.IsBuried))} buried");
        foreach ((int index, string path) in cubeMaps.Index().Where(cube => !probes[cube.Index].IsBuried))
        {
            baker.CubeMap(points[index], _cubeSize ?? UsualCubeSize, _job.Cancellation).Save(path);
            Session.Log.Information($"Wrote {path}");
        }
        string folder = Path.GetDirectoryName(Path.GetFullPath(_path ?? "probes.json"))!;
        Write(ProbeJson.Of(probes, grid, index =>
            _cubePattern is null || probes[index].IsBuried ? null : Path.GetRelativePath(folder, cubeMaps[index]).Replace('\\', '/')));
        Session.Log.Information("Done.");
        return ExitStatus.Success;
    }

    private static List<Vec3> ReadPoints(string path)
    {
        using var text = new StreamReader(path);
        return ProbePoints.Read(text, path);
    }

    private ProbeGrid Grid(Scene scene)
    {
        Bounds box = _box is { } ends
            ? Bounds.Of([new Vec3(ends[0], ends[1], ends[2]), new Vec3(ends[3], ends[4], ends[5])])
            : ProbePoints.BoxOf(scene);
        int Cells(float length) => (int)Math.Clamp(Math.Ceiling(length / _spacing!.Value), 1, int.MaxValue);
        return new ProbeGrid(box, _spacing is null ? _counts : [Cells(box.Size.X), Cells(box.Size.Y), Cells(box.Size.Z)]);
    }

    private void Write(Json report)
    {
        if (_path is null)
        {
            Json.Write(Session.Output, report, indented: false);
            return;
        }
        using (_job.DeferInterruption())
            OutputFile.Write(_path, stream => Json.Write(stream, report, indented: false));
        Session.Log.Information($"Wrote {_path}");
    }
}

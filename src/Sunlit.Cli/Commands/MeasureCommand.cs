using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Measuring;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit measure SCENE -o FILE</c>.</summary>
internal sealed class MeasureCommand(Session session) : Verb
{
    private readonly Job _job = new(session);
    private int? _samples;

    public override string Operands => "SCENE";

    public override FlagGroup[] DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag("-o", "FILE", "Writes a .csv or .json; without it, CSV goes to standard output. May be repeated.",
                AddOutput) { Repeats = true },
            new Flag("-samples", "N", "Paths for each sensor and each side of each instance, rounded up to a power of two.",
                values => _samples = values.Whole(0, 1, LightMeter.MostSamples)),
            new Flag("--bounces", "N", "Traces paths through N diffuse bounces, in place of the scene's GI engine and depth.",
                values => SetBounces(values.Whole(0, 0, Kernels.Classic.Tables.DepthLimits.Largest))),
            new Flag("--seed", "N", "Chooses other random numbers.", values => SetSeed(values.Whole(0)))),
        LightingFlags.For(_job),
        WorkFlags.For(_job),
        DeviceFlags.For(_job),
        .. SharedFlags.Reading(_job),
    ];

    public override ExitStatus Run(string[] operands)
    {
        Expect(operands, "scene");
        IReadOnlyList<string> paths = _job.Output.IsNamed ? _job.Output.Paths : [];
        foreach (string path in paths)
            OutputFile.Check(path);
        using IDisposable? device = DeviceSetup.Open(_job);
        LoadedScene loaded = _job.Input.Load(operands[0], _job.Input.Options with { RequireCamera = false });
        foreach (string path in paths)
            OutputRequest.Protect(loaded.Files, path);
        DescribeModel(loaded.Scene);

        Measurement measurement;
        using (ProgressDisplay progress = session.ShowProgress())
            measurement = new LightMeter(_job.Settings).Measure(loaded.Scene, _samples, progress, session.Interruption.Token);
        Summarise(measurement);
        using (session.Interruption.Defer())
        {
            foreach (string path in paths)
                Write(path, measurement);
        }
        if (paths.Count == 0)
            MeasurementCsv.Write(session.Output, measurement);
        session.Log.Information("Done.");
        return ExitStatus.Success;
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private void AddOutput(FlagValues values)
    {
        if (!HasExtension(values[0], ".csv") && !HasExtension(values[0], ".json"))
            throw values.Wrong($"'{values[0]}' must end in .csv or .json");
        _job.Output.Add(values[0]);
    }

    private void SetBounces(int bounces) => _job.Input.EditOptions(options => options with { DiffuseDepth = bounces, Gi = new PathGi() });

    private void SetSeed(int seed) => _job.Input.EditOptions(options => options with { Seed = seed });

    /// <summary>What a scene's settings leave out is in no standard error, so it has to be said.</summary>
    private void DescribeModel(Scene scene)
    {
        const string advice = "--bounces N traces it";
        switch (scene.Options.Gi)
        {
            case null:
            case PathGi { Samples: <= 0 }:
                session.Log.Information($"Measuring direct light only: the scene has no GI engine for bounced light; {advice}");
                break;
            case PathGi:
                session.Log.Information($"Measuring direct light and {Wording.Count(scene.Options.DiffuseDepth, "diffuse bounce")}");
                break;
            case IrradianceCacheGi { GlobalMap: null }:
                session.Log.Information("Measuring direct light and 1 diffuse bounce, which is all that irr-cache follows");
                break;
            default:
                session.Log.Warning($"the scene's GI engine only imitates bounced light, so the numbers are not physical; {advice}");
                break;
        }
    }

    private void Summarise(Measurement measurement)
    {
        string measured =
            $"{Wording.Count(measurement.Sensors.Count, "sensor")} and {Wording.Count(measurement.Instances.Count, "instance")}";
        session.Log.Information($"Measured {measured}, with {Wording.Count(measurement.Samples, "sample")} each");
        string[] endless = [.. measurement.Instances.Where(reading => reading.Surface is null).Select(reading => reading.Name)];
        string others = endless.Length > 1 ? $" and {Wording.Count(endless.Length - 1, "other")}" : "";
        if (endless.Length > 0)
            session.Log.Information($"No finite area, and so no numbers, for '{endless[0]}'{others}");
    }

    private void Write(string path, Measurement measurement)
    {
        if (HasExtension(path, ".csv"))
            OutputFile.Write(path, stream => MeasurementCsv.Write(stream, measurement));
        else
            OutputFile.Write(path, stream => MeasurementJson.Write(stream, measurement));
        session.Log.Information($"Wrote {path}");
    }
}

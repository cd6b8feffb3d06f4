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

internal sealed class MeasureCommand(Session session)
    : Verb("measure", "SCENE", "Writes the light at sensors and on each instance, as CSV or JSON.", session)
{
    private readonly Job _job = new(session);
    private int? _samples;

    protected override FlagGroup[] DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag<string[]>("-o", Repeated(Text("FILE").Where(IsTable, path => $"'{path}' must end in .csv or .json")),
                "Writes a .csv or .json; without it, CSV goes to standard output. May be repeated.",
                paths => Array.ForEach(paths, _job.Output.Add)),
            new Flag<int>("-samples", Whole("N", 1, LightMeter.MostSamples),
                "Paths for each sensor and each side of each instance, rounded up to a power of two.", count => _samples = count),
            new Flag<int>("--bounces", Whole("N", 0, Kernels.Classic.Tables.DepthLimits.Largest),
                "Traces paths through N diffuse bounces, in place of the scene's GI engine and depth.", SetBounces),
            new Flag<int>("--seed", Whole("N"), "Chooses other random numbers.", SetSeed)),
        LightingFlags.For(_job),
        WorkFlags.For(_job),
        DeviceFlags.For(_job),
        .. SharedFlags.Reading(_job),
    ];

    protected override ExitStatus Run(string[] operands)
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
        using (ProgressDisplay progress = Session.ShowProgress())
            measurement = new LightMeter(_job.Settings).Measure(loaded.Scene, _samples, progress, Session.Interruption.Token);
        Summarise(measurement);
        using (Session.Interruption.Defer())
        {
            foreach (string path in paths)
                Write(path, measurement);
        }
        if (paths.Count == 0)
            MeasurementCsv.Write(Session.Output, measurement);
        Session.Log.Information("Done.");
        return ExitStatus.Success;
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static bool IsTable(string path) => HasExtension(path, ".csv") || HasExtension(path, ".json");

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
                Session.Log.Information($"Measuring direct light only: the scene has no GI engine for bounced light; {advice}");
                break;
            case PathGi:
                Session.Log.Information($"Measuring direct light and {Wording.Count(scene.Options.DiffuseDepth, "diffuse bounce")}");
                break;
            case IrradianceCacheGi { GlobalMap: null }:
                Session.Log.Information("Measuring direct light and 1 diffuse bounce, which is all that irr-cache follows");
                break;
            default:
                Session.Log.Warning($"the scene's GI engine only imitates bounced light, so the numbers are not physical; {advice}");
                break;
        }
    }

    private void Summarise(Measurement measurement)
    {
        string measured =
            $"{Wording.Count(measurement.Sensors.Count, "sensor")} and {Wording.Count(measurement.Instances.Count, "instance")}";
        Session.Log.Information($"Measured {measured}, with {Wording.Count(measurement.Samples, "sample")} each");
        string[] endless = [.. measurement.Instances.Where(reading => reading.Surface is null).Select(reading => reading.Name)];
        string others = endless.Length > 1 ? $" and {Wording.Count(endless.Length - 1, "other")}" : "";
        if (endless.Length > 0)
            Session.Log.Information($"No finite area, and so no numbers, for '{endless[0]}'{others}");
    }

    private void Write(string path, Measurement measurement)
    {
        if (HasExtension(path, ".csv"))
            OutputFile.Write(path, stream => MeasurementCsv.Write(stream, measurement));
        else
            OutputFile.Write(path, stream => MeasurementJson.Write(stream, measurement));
        Session.Log.Information($"Wrote {path}");
    }
}

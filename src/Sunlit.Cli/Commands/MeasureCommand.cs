using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Lighting.Measuring;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Cli.Commands;

internal sealed class MeasureCommand(Session session)
    : Verb("measure", "SCENE", "Writes the light at sensors and on each instance, as CSV or JSON.", session)
{
    private readonly Job _job = new(session);
    private int? _samples, _bounces;
    private bool _isPhysical;
    private LightUnit? _unit;
    private double[]? _edges;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag<string[]>("-o", Repeated(Text("FILE").Where(IsTable, path => $"'{path}' must end in .csv or .json")),
                "Writes a .csv or .json; without it, CSV goes to standard output. May be repeated.",
                paths => Array.ForEach(paths, _job.Output.Add)),
            new Flag<int>("-samples", Whole("N", 1, LightMeter.MostSamples),
                "Paths for each sensor and each side of each instance, rounded up to a power of two.", count => _samples = count),
            new Flag<int>("--bounces", Whole("N", 0, Limits.TraceDepth),
                "Traces paths through N bounces, in place of the scene's GI engine and depth.", bounces => _bounces = bounces),
            new Flag("--physical", "Uses the physical engine, in which glass, mirrors and spectra count.", () => _isPhysical = true)
            { Decides = LightingFlags.TheEngine },
            new Flag<LightUnit>("--units", Choice<LightUnit>("UNITS"), "Adds columns in watts, lux or ppfd. It implies --physical.",
                unit => _unit = unit),
            new Flag<double[]>("--bands", Bands, "Adds columns for COUNT even bands, in nanometres. It implies --physical.",
                edges => _edges = edges),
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
        // An occlusion map would count the shade twice.
        LoadOptions reading = _job.Input.Options;
        reading = reading with { RequireCamera = false, Model = reading.Model with { OcclusionMaps = false } };
        LoadedScene loaded = _job.Input.Load(operands[0], reading);
        foreach (string path in paths)
            OutputRequest.Protect(loaded.Files, path);
        Scene scene = WithEngine(loaded.Scene);
        DescribeModel(scene);
        var meter = new LightMeter(_job.Settings)
        {
            Spectral = _unit is null && _edges is null ? null : new SpectralRequest(_unit ?? LightUnit.Watts, _edges ?? []),
        };

        Measurement measurement;
        using (ProgressDisplay progress = Session.ShowProgress())
            measurement = meter.Measure(scene, _samples, progress, Session.Interruption.Token);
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

    private static Value<double[]> Bands =>
        Row(Wavelength("FROM"), Wavelength("TO"), Whole("COUNT", 1, SpectralRequest.MostBands).Select(count => (float)count))
        .Where(given => given[1] - given[0] >= 0.01f * given[2], _ => "FROM must be less than TO, by 0.01 nm or more for each band")
        .Select(given => SpectralRequest.EvenBands(given[0], given[1], (int)given[2]));

    private static Value<float> Wavelength(string name) => Number(name, (float)SpectralCurve.Shortest, (float)SpectralCurve.Longest);

    private static bool IsSpecular(Shader? shader) => shader switch
    {
        MixShader mix => IsSpecular(mix.First) || IsSpecular(mix.Second),
        PrincipledShader material => material.Transmission.Factor > 0f || material.Metallic.Factor > 0f,
        _ => shader is GlassShader or MirrorShader or ShinyShader or WardShader
            or PhongShader { Specular.Constant.IsBlack: false } or UberShader { Specular.Constant.IsBlack: false },
    };

    /// <summary>A picture's few bounces would lose light, so the physical engine goes on until paths end by themselves.</summary>
    private Scene WithEngine(Scene scene)
    {
        RenderOptions options = scene.Options;
        if (_isPhysical || _unit is not null || _edges is not null || options.Gi is PhysicalGi)
            options = options with { Gi = new PhysicalGi { Bounces = _bounces ?? Limits.TraceDepth }, OverrideShader = null };
        else if (_bounces > Kernels.Classic.Tables.DepthLimits.Largest)
            throw new UsageException($"--bounces may be at most {Kernels.Classic.Tables.DepthLimits.Largest} without --physical");
        else if (_bounces is { } bounces)
            options = options with { DiffuseDepth = bounces, Gi = new PathGi() };
        return scene with { Options = options };
    }

    private void SetSeed(int seed) => _job.Input.EditOptions(options => options with { Seed = seed });

    /// <summary>What a scene's settings leave out is in no standard error, so it has to be said.</summary>
    private void DescribeModel(Scene scene)
    {
        const string advice = "--bounces N traces it";
        if (scene.Options.Gi is PhysicalGi)
        {
            Session.Log.Information("Measuring with the physical engine");
            return;
        }
        if (scene.Instances.SelectMany(instance => instance.Shaders).FirstOrDefault(IsSpecular) is { } specular)
            Session.Log.Warning($"the light that '{specular.Name}' reflects or refracts is not counted; --physical follows it");
        if (scene.Lights.Any(light => LightColors.SpectrumOf(light) is not null))
            Session.Log.Warning("spectra count only by their colours, so what the eye barely sees is lost; --units keeps them");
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

using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.FalseColor;
using Sunlit.Imaging.Sinks;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Lighting.Baking;
using Sunlit.Lighting.Measuring.Spectra;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Gi;

namespace Sunlit.Cli.Flags;

/// <summary>Irradiance shown through a colour map, in a picture or a bake.</summary>
internal sealed class FalseColorFlags(Job job)
{
    private const float Brightest = 1e30f;

    private ColorMap? _map;
    private LightUnit? _unit;
    private (float Lowest, float Highest)? _range;

    public static FlagGroup For(Job job) => new FalseColorFlags(job).Declare();

    private FlagGroup Declare() => new(
        "Showing irradiance",
        new Flag<ColorMap>("--false-colour", Choice<ColorMap>("MAP"),
            "Shows irradiance in viridis, inferno or turbo, with a labelled bar below the picture.", map => _map = map),
        new Flag<LightUnit>("--units", Choice<LightUnit>("UNITS"), "Shows it in watts, lux or ppfd, by the physical engine.", unit =>
            _unit = unit),
        new Flag<float[]>("--range", Row(End("MIN"), End("MAX")).Where(ends => ends[0] < ends[1], _ => "MIN must be less than MAX"),
            "The irradiance at the ends of the colour map; by default they fit the picture.", ends => _range = (ends[0], ends[1])))
    {
        Then = Conclude,
    };

    private static Value<float> End(string name) => Number(name, -Brightest, Brightest);

    private void Conclude()
    {
        if (_map is not { } chosen)
        {
            if (_range is not null)
                throw new UsageException("--range changes nothing without --false-colour");
            if (_unit is not null)
                throw new UsageException("--units changes nothing without --false-colour");
            return;
        }
        if (job.Bake?.Pass is BakePass.Occlusion or BakePass.Normal or BakePass.Direction)
            throw new UsageException("--false-colour shows irradiance, which the occlusion, normal and direction passes do not hold");
        if (job.Settings.Region is not null && _range is null)
            throw new UsageException("--false-colour with --region needs --range, so that the parts have one scale");
        if (job.Output.Options is not { Exposure: 0, ToneMap: ToneMap.None })
            throw new UsageException("--exposure and --tonemap would change the false colours; use --range");

        if (_unit is { } unit)
        {
            job.Settings = job.Settings with { PathOptions = job.Settings.PathOptions | PathOptions.PanesHaveTwoFaces };
            job.Input.Edit(scene => RealUnits.ForFalseColor(scene, unit, job.Settings.Report));
            job.Input.EditOptions(options => options with { Gi = (options.Gi as PhysicalGi ?? new PhysicalGi()) with { Clamp = 0f } });
        }

        // The sky is no surface, and has no irradiance.
        job.Settings = job.Settings with { ShowsIrradiance = true, Transparent = true };
        string title = _unit switch { LightUnit.Lux => "LUX", LightUnit.Ppfd => "PPFD", _ => ColorBar.UsualTitle };
        job.Output.Wrappers.Add(sink => RecoloringSink.ToIrradiance(new FalseColorSink(sink, chosen, _range) { Title = title }));
    }
}

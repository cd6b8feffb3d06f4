using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.FalseColor;
using Sunlit.Lighting.Baking;

namespace Sunlit.Cli.Flags;

/// <summary>Irradiance shown through a colour map, in a picture or a bake.</summary>
internal sealed class FalseColorFlags(Job job)
{
    private const float Brightest = 1e30f;

    private ColorMap? _map;
    private (float Lowest, float Highest)? _range;

    public static FlagGroup For(Job job) => new FalseColorFlags(job).Declare();

    private FlagGroup Declare() => new(
        "Showing irradiance",
        new Flag("--false-colour", "MAP", "Shows irradiance in viridis, inferno or turbo, with a labelled bar below the picture.",
            values => _map = Enum.Parse<ColorMap>(Names[values.Choice(0, Names)], ignoreCase: true)),
        new Flag("--range", "MIN MAX", "The irradiance at the ends of the colour map; by default they fit the picture.", ReadRange))
    {
        Then = Conclude,
    };

    private static string[] Names => ["viridis", "inferno", "turbo"];

    private void ReadRange(FlagValues values)
    {
        _range = (values.Number(0, -Brightest, Brightest), values.Number(1, -Brightest, Brightest));
        if (_range.Value.Lowest >= _range.Value.Highest)
            throw values.Wrong("MIN must be less than MAX");
    }

    private void Conclude()
    {
        if (_map is not { } chosen)
        {
            if (_range is not null)
                throw new UsageException("--range changes nothing without --false-colour");
            return;
        }
        if (job.Bake?.Pass is BakePass.Occlusion or BakePass.Normal)
            throw new UsageException("--false-colour shows irradiance, which the occlusion and normal passes do not hold");
        if (job.Settings.Region is not null && _range is null)
            throw new UsageException("--false-colour with --region needs --range, so that the parts have one scale");
        if (job.Output.Options is not { Exposure: 0, ToneMap: ToneMap.None })
            throw new UsageException("--exposure and --tonemap would change the false colours; use --range");

        // The sky is no surface, and has no irradiance.
        job.Settings = job.Settings with { ShowsIrradiance = true, Transparent = true };
        job.Output.Wrappers.Add(sink => RecoloringSink.ToIrradiance(new FalseColorSink(sink, chosen, _range)));
    }
}

using Microsoft.Extensions.Logging;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Formats;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Flags;

/// <summary>Which files are written, and how light becomes their numbers.</summary>
internal static class OutputFlags
{
    public const string Title = "Output";

    private const float MostStops = 64;

    public static FlagGroup For(OutputRequest output, ILogger log) => new(
        Title,
        new Flag<string[]>("-o", Repeated(Text("FILE")),
            "Writes a .png, .exr, .hdr, .tga, .jpg, .igi or .gif, or imgpipe for standard output. {name} is the scene's name. "
                + "With -anim, also .mp4 or .webm. May be repeated.",
            paths => Array.ForEach(paths, output.Add)),
        new Flag<int>("--bit-depth", Choice("BITS", "8", "16", "32").Select(bits => Whole("BITS").Read(bits)),
            "8 or 16 for PNG; 16 or 32 for EXR.", bits => output.Options = output.Options with { BitDepth = bits }),
        new Flag<float>("--exposure", Number("STOPS", -MostStops, MostStops), "Brightens an 8- or 16-bit file, or darkens it if negative.",
            stops => output.Options = output.Options with { Exposure = stops }),
        new Flag<ToneMap>("--tonemap", Choice<ToneMap>("NAME"),
            "none (clips, as Sunflow does), neutral (the default for a model), reinhard, aces or agx.",
            map => output.Options = output.Options with { ToneMap = map }),
        new Flag("--dither", "Hides banding in an 8- or 16-bit file.", () => output.Options = output.Options with { Dither = true }))
    {
        Then = () => CheckEffect(output, log),
    };

    /// <summary>A flag that no output takes up must not pass in silence.</summary>
    private static void CheckEffect(OutputRequest output, ILogger log)
    {
        OutputOptions options = output.Options;
        if (options.BitDepth != 0 && !output.Paths.Any(path => HasDepth(path, options.BitDepth)))
        {
            string depth = Wording.Whole(options.BitDepth);
            throw new UsageException($"--bit-depth {depth} suits none of the outputs: PNG has 8 or 16 bits, and EXR 16 or 32");
        }
        if ((options.Exposure != 0 || options.ToneMap != ToneMap.None || options.Dither) && output.Paths.All(PictureFile.IsLinear))
            log.Warning("--exposure, --tonemap and --dither change nothing here: EXR, HDR and IGI files hold the light as it is");
    }

    private static bool HasDepth(string path, int bits) => (PictureFormat.Of(path)?.BitDepths ?? [8]).Contains(bits);
}

using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Formats;
using Sunlit.Scenes;

namespace Sunlit.Cli.Flags;

/// <summary>The picture's size, and what it holds.</summary>
internal static class PictureFlags
{
    private const string TheBackground = "the background";
    private const string Sky = "sky";

    public static FlagGroup For(Job job) => new(
        "Picture",
        new Flag<int[]>("-resolution", Row(Pixels("W", 1), Pixels("H", 1)).JoinedBy('x'), "The picture's size in pixels; also as 320x240.",
            size => SetResolution(job, size[0], size[1])),
        new Flag<int[]>("--region", Row(Pixels("X", 0), Pixels("Y", 0), Pixels("W", 1), Pixels("H", 1)),
            "Renders only this part, in pixels from the top left; 'sunlit merge' joins EXR parts.",
            part => job.Settings = job.Settings with { Region = new PixelRect(part[0], part[1], part[2], part[3]) }),
        new Flag("--transparent", "Hides the sky and the background from the camera, and keeps their light.",
            () => job.Settings = job.Settings with { Transparent = true })
        { Decides = TheBackground },
        new Flag<string>("--backdrop", Text("COLOUR").Where(IsBackdrop, word => $"'{word}' is no colour; try white, '#e8e4dc' or sky"),
            "A CSS name or #RRGGBB behind everything, which lights nothing; or sky, the default.", word => SetBackdrop(job, word))
        { Decides = TheBackground },
        new Flag<PictureLayer[]>("--aov", Repeated(Text("LIST")).Select(ReadLayers),
            "Adds any of depth,normal,albedo,uv,id,motion,cryptomatte and diffuse,specular,transmission,emission,background: as layers of "
            + "an EXR, or as files.",
            layers => job.Settings = job.Settings with { Layers = [.. layers] }),
        new Flag("-nogui", "Changes nothing: there is never a window.", () => { }))
    {
        Then = () =>
        {
            bool hasExr = job.Output.Paths.Any(path => PictureFormat.Of(path) is { HasLayers: true });
            if (!hasExr && job.Settings.Layers.Any(layer => layer.Kind == LayerKind.Matte))
                job.Log.Warning("only an EXR file can hold a Cryptomatte; other formats get only pictures of it");
        },
    };

    private static Value<int> Pixels(string name, int fewest) => Whole(name, fewest, Limits.Resolution);

    private static void SetResolution(Job job, int width, int height)
    {
        StudioFlags.Set(job, studio => studio with { Aspect = (float)width / height });
        job.Input.EditOptions(options => options with { Width = width, Height = height });
    }

    private static bool IsBackdrop(string word) => word == Sky || WebColor.Read(word) is not null;

    private static void SetBackdrop(Job job, string word)
    {
        if (word == Sky)
            return;
        job.Settings = job.Settings with { Transparent = true };
        job.Output.Options = job.Output.Options with { Backdrop = WebColor.Read(word) };
    }

    private static PictureLayer[] ReadLayers(string[] lists)
    {
        PictureLayer[] single =
        [
            PictureLayer.Depth, PictureLayer.Normal, PictureLayer.Albedo, PictureLayer.Uv, PictureLayer.Id, PictureLayer.Motion,
            PictureLayer.Diffuse, PictureLayer.Specular, PictureLayer.Transmission, PictureLayer.Emission, PictureLayer.Background,
        ];
        var known = single.ToDictionary(layer => layer.Name, IReadOnlyList<PictureLayer> (layer) => [layer]);
        known["cryptomatte"] = [.. PictureLayer.CryptoObject, .. PictureLayer.CryptoMaterial];
        (known["crypto-object"], known["crypto-material"]) = (PictureLayer.CryptoObject, PictureLayer.CryptoMaterial);
        PictureLayer[] chosen =
            [.. string.Join(',', lists).Split(',', StringSplitOptions.TrimEntries).SelectMany(name => known[OneOf(name, [.. known.Keys])])];
        return Array.Find(chosen, layer => chosen.Count(layer.Equals) > 1) is { } twice
            ? throw new UsageException($"'{twice.Name}' is given more than once")
            : chosen;
    }
}

using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Scenes;

namespace Sunlit.Cli.Flags;

/// <summary>The picture's size, and what it holds.</summary>
internal static class PictureFlags
{
    public static FlagGroup For(Job job) => new(
        "Picture",
        new Flag("-resolution", "W H", "The picture's size in pixels.", values => SetResolution(job, values)),
        new Flag("--region", "X Y W H", "Renders only this part, in pixels from the top left; 'sunlit merge' joins EXR parts.",
            values => job.Settings = job.Settings with { Region = ReadRegion(values) }),
        new Flag("--transparent", "Hides the sky and the background from the camera, and keeps their light.",
            () => job.Settings = job.Settings with { Transparent = true }),
        new Flag("--aov", "LIST", "Adds any of depth,normal,albedo,uv,id: as layers of an EXR, or else as files beside the picture.",
            values => AddLayers(job, values))
        { Repeats = true },
        new Flag("-nogui", "Changes nothing: there is never a window.", () => { }));

    private static void SetResolution(Job job, FlagValues values)
    {
        int width = values.Whole(0, 1, Limits.Resolution);
        int height = values.Whole(1, 1, Limits.Resolution);
        job.Input.EditOptions(options => options with { Width = width, Height = height });
    }

    private static PixelRect ReadRegion(FlagValues values) => new(
        values.Whole(0, 0, Limits.Resolution),
        values.Whole(1, 0, Limits.Resolution),
        values.Whole(2, 1, Limits.Resolution),
        values.Whole(3, 1, Limits.Resolution));

    private static void AddLayers(Job job, FlagValues values)
    {
        PictureLayer[] known = [PictureLayer.Depth, PictureLayer.Normal, PictureLayer.Albedo, PictureLayer.Uv, PictureLayer.Id];
        string[] names = Array.ConvertAll(known, layer => layer.Name);
        foreach (string name in values[0].Split(',', StringSplitOptions.TrimEntries))
        {
            PictureLayer layer = known[values.ChoiceOf(name, names)];
            if (job.Settings.Layers.Contains(layer))
                throw values.Wrong($"'{name}' is given more than once");
            job.Settings = job.Settings with { Layers = job.Settings.Layers.Add(layer) };
        }
    }
}

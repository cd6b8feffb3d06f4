using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Writing;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Cli.Reporting;

/// <summary>The names in a scene's models, for <c>sunlit check</c>.</summary>
internal static class ModelListing
{
    /// <summary>A city has more nodes than anyone reads. The JSON has them all.</summary>
    private const int MostListed = 200;

    public static void WriteText(TextWriter output, IReadOnlyDictionary<string, Model> models, string scene)
    {
        foreach ((string path, Model model) in models)
        {
            ModelOutline outline = model.Outline;
            if (path != scene)
                output.WriteLine($"  model    {PrintableWriter.InOneLine(path)}");
            Line("nodes", [.. outline.Nodes.Select(Quoted)]);
            Line("materials", [.. outline.Materials.Select(Quoted)]);
            Line("cameras", [.. outline.Cameras.Select(Numbered)]);
            Line("clips", [.. outline.Clips.Select((clip, number) => $"{Numbered(clip.Name, number)} ({Number(clip.Seconds)} s)")]);
            Line("variants", [.. outline.Variants.Select(Numbered)]);
        }

        void Line(string title, string[] items)
        {
            string more = items.Length > MostListed ? $" and {Whole(items.Length - MostListed)} more, which --json lists" : "";
            if (items.Length > 0)
                output.WriteLine($"  {title,-8} {string.Join(", ", items.Take(MostListed))}{more}");
        }
    }

    public static Json ToJson(string path, ModelOutline outline) => new()
    {
        ["file"] = path,
        ["nodes"] = outline.Nodes,
        ["materials"] = outline.Materials,
        ["cameras"] = outline.Cameras,
        ["variants"] = outline.Variants,
        ["clips"] = outline.Clips.Select(clip => new Json { ["name"] = clip.Name, ["seconds"] = clip.Seconds }),
    };

    private static string Quoted(string name) => $"'{PrintableWriter.InOneLine(name)}'";

    private static string Numbered(string name, int number) => $"{number} {Quoted(name)}";
}

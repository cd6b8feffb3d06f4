using System.Text.Json;
using Sunlit.Scenes.Meshes;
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
                output.WriteLine($"  model    {Plain(path)}");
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

    public static void WriteJson(Utf8JsonWriter json, IReadOnlyDictionary<string, Model> models)
    {
        json.WriteStartArray("models");
        foreach ((string path, Model model) in models)
        {
            json.WriteStartObject();
            json.WriteString("file", path);
            Names("nodes", model.Outline.Nodes);
            Names("materials", model.Outline.Materials);
            Names("cameras", model.Outline.Cameras);
            Names("variants", model.Outline.Variants);
            json.WriteStartArray("clips");
            foreach (ModelClip clip in model.Outline.Clips)
            {
                json.WriteStartObject();
                json.WriteString("name", clip.Name);
                json.WriteNumber("seconds", clip.Seconds);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();

        void Names(string key, IEnumerable<string> names)
        {
            json.WriteStartArray(key);
            foreach (string name in names)
                json.WriteStringValue(name);
            json.WriteEndArray();
        }
    }

    /// <summary>A name must not steer the terminal.</summary>
    private static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    private static string Quoted(string name) => $"'{Plain(name)}'";

    private static string Numbered(string name, int number) => $"{number} {Quoted(name)}";
}

using System.Globalization;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Loading;

/// <summary>Reads a Fractint palette: a line of red, green and blue, from 0 to 255, for each colour.</summary>
internal static class PaletteFile
{
    private const int LongestFile = 4 << 20;

    /// <summary>Gives null after reporting an error.</summary>
    public static ColorStop[]? Read(string path, Action<Diagnostic> report) => ByteSource.Read(path, report, source =>
    {
        source.DecodeText();
        if (source.Peek(LongestFile + 1).Length > LongestFile)
            throw source.Error("a palette may have at most 4 MB");
        string[] lines = WordTable.Decode(source.Window).ReplaceLineEndings("\n").Split('\n');
        var colors = new List<Rgb>();
        for (int line = 0; line < lines.Length; line++)
        {
            string[] words = lines[line].Split([' ', '\t', '\x1a'], 4, StringSplitOptions.RemoveEmptyEntries);
            float Channel(int index) => index < words.Length && byte.TryParse(words[index], CultureInfo.InvariantCulture, out byte level)
                ? level / 256f
                : throw new SceneException("expected three whole numbers from 0 to 255", new SourceLocation(path, line + 1, 1));
            if (words.Length > 0 && words[0][0] is not (';' or '#'))
                colors.Add(new Rgb(Channel(0), Channel(1), Channel(2)));
        }
        return colors.Count > 0
            ? colors.Select((color, index) => new ColorStop(color, (float)index / colors.Count)).ToArray()
            : throw source.Error("the palette has no colours");
    });

    /// <summary>Sets the two parameters that hold a colour map.</summary>
    public static void SetMap(ColorStop[] stops, ParameterList list, SourceLocation location)
    {
        float[] channels = [.. stops.SelectMany(stop => new[] { stop.Color.R, stop.Color.G, stop.Color.B })];
        list.Set(new Parameter("colormap", Value.Of(channels), location));
        list.Set(new Parameter("cmapvalues", Value.Of(Array.ConvertAll(stops, stop => stop.Position)), location));
    }
}

using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The top level of a .sc file. Each block becomes statements as soon as it closes.</summary>
internal sealed class ScFile : StatementLoop
{
    private static readonly string[] Keywords =
    [
        "image", "camera", "shader", "modifier", "texture", "object", "instance", "light", "gi", "photons", "trace-depths", "background",
        "sensor", "lightserver", "bucket", "override", "accel", "filter", "include", "includepath", "texturepath",
    ];

    private static readonly Parser<Token, Value>?[] Rules = new Parser<Token, Value>?[Keywords.Length];

    public static bool StartsBlock(string word) => Array.IndexOf(Keywords, word) is >= 0 and <= 13;

    protected override Parser<Token, Value>? After(string word)
    {
        int index = Array.IndexOf(Keywords, word);
        return index < 0 ? null : Rules[index] ??= Build(word).Do((reading, _) => reading.Clear());
    }

    /// <summary>
    /// Sunflow passes over stray words, and scenes hold some. A misspelt block or include would leave a hole in the picture.
    /// </summary>
    protected override void ReportUnknown(Reading reading, ReadOnlySpan<Token> ahead)
    {
        Token word = ahead[0];
        string? nearest = word.Kind == TokenKind.Word ? Spelling.Nearest(word.Text, Keywords) : null;
        string hint = nearest is null ? "" : $"; did you mean '{nearest}'?";
        if (nearest is not null && (ahead is [_, { Kind: TokenKind.Open }] || (nearest == "include" && word.Text.Length <= 8)))
            throw new SceneException($"unknown keyword {Reading.Quote(word)}{hint}", reading.At(word));
        reading.Warn($"{Reading.Quote(word)} starts no statement, and is skipped up to the next one{hint}", reading.At(word));
    }

    protected override void Abandon(Reading reading)
    {
        var block = (ScReading)reading;
        reading.Sink.Run(new Statement(StatementKind.Failed, block.Name ?? "", Location: reading.At(reading.Start)));
        block.Clear();
    }

    protected override bool CanResumeAt(Reading reading, ReadOnlySpan<Token> ahead, bool startsLine) => ahead[0].Text switch
    {
        "include" or "includepath" or "texturepath" => true,
        "bucket" => ahead is [_, { IsWhole: true }],
        "override" => startsLine,
        "filter" => ahead[0].Column == 1,
        string word => ahead is [_, { Kind: TokenKind.Open }] && StartsBlock(word),
    };

    private static Parser<Token, Value> Build(string keyword) => keyword switch
    {
        "camera" => ScCameras.Block(),
        "shader" => ScMaterials.Shader(),
        "modifier" => ScMaterials.Modifier(),
        "texture" => ScMaterials.Texture(),
        "background" => ScMaterials.Background(),
        "object" => ScObjects.Object(),
        "instance" => ScObjects.Instance(),
        "light" => ScLights.Block(),
        "sensor" => Sensor(),
        "include" => Name.Do((reading, file) => reading.Sink.Run(new(StatementKind.Include, file.Text, "", reading.ValueLocation))),
        "includepath" => SearchPath(SearchPaths.IncludeList),
        "texturepath" => SearchPath(SearchPaths.TextureList),
        _ => ScSettings.Build(keyword),
    };

    private static Parser<Token, Value> Sensor() =>
        new TypedBlock((reading, word) => TypedBlock.Table(reading, ElementKind.Sensor, word, (_, _) => { }), "point")
            .Do((reading, _) => reading.Send(reading.Parameters, StatementKind.Sensor, reading.NameOr("sensor"), reading.Type!.Name));

    private static Parser<Token, Value> SearchPath(string list) => Name.Do((reading, name) =>
    {
        string folder = Path.Combine(Path.GetDirectoryName(reading.File) ?? "", SearchPaths.Normalized(name.Text));
        reading.Sink.Run(new Statement(StatementKind.SearchPath, folder, list, reading.ValueLocation));
    });
}

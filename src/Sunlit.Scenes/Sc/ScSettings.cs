using Pidgin;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The .sc statements that set options.</summary>
internal static class ScSettings
{
    private static readonly List<DeclaredParameter> Options = DeclarationCollector.OfOptions();

    private static Parser<Token, Value> Off => Name.Select(_ => Value.Of(0f));

    public static Parser<Token, Value> Build(string keyword) => (keyword switch
    {
        "image" => Open.Then(Image()),
        "trace-depths" => Open.Then(Table(keyword)),
        "photons" => Open.Then(Photons()),
        "lightserver" => Open.Then(LightServer()),
        "gi" => Gi(),
        "accel" => Name.Ignored(),
        "filter" => Name.Into("filter").Then(IfNext(TokenKind.Number, Pair, Nothing)),
        _ => new KeyTable(keyword).AddDeclared(Options)[keyword],
    }).Do((reading, _) => reading.SendOptions());

    private static KeyTable Table(string block) => new KeyTable($"'{block}'").AddDeclared(Options, block + "/");

    private static KeyTable Image()
    {
        KeyTable table = Table("image");
        table["show-aa"] = Flag.Ignored();
        table["output"] = Name.Ignored();
        // The Blender exporter's users often move this line into the block.
        table["bucket"] = Whole.Into("bucket.size").Then(Name.Into("bucket.order"));
        return table;
    }

    /// <summary>In 0.07.2 the count came first, as <c>emit</c>, and there was a global map here too.</summary>
    private static KeyTable Photons()
    {
        KeyTable table = Table("photons");
        Parser<Token, Value> counted = table["caustics"];
        Parser<Token, Value> uncounted = Name.Into("caustics").Then(Whole.Into("caustics.gather")).Then(Number.Into("caustics.radius"));
        table["caustics"] = IfNext(TokenKind.Number, counted, uncounted);
        table["emit"] = Whole.Into("caustics.emit");
        table["global"] = IfNext(TokenKind.Number, Whole, Nothing).Then(Name).Then(Pair).Ignored();
        return table;
    }

    private static KeyTable LightServer() => new("'lightserver'")
    {
        ["direct-samples"] = Whole.Do((reading, samples) => reading.LightSamples = samples.Whole),
        ["max-depth"] = Whole.Do((reading, depth) =>
        {
            reading.Set("depths.diffuse", Value.Of(1));
            reading.Set("depths.reflection", Value.Of(Math.Max(1, depth.Whole) - 1));
            reading.Set("depths.refraction", Value.Of(0));
        }),
        ["shadows"] = Flag.Ignored(),
        ["glossy-samples"] = Whole.Ignored(),
        ["global"] = Flag.Then(new NumberRun(ValueKind.Number, 4)).Ignored(),
        ["caustics"] = Flag.Then(new NumberRun(ValueKind.Number, 4)).Ignored(),
        ["irr-cache"] = new NumberRun(ValueKind.Number, 4).Ignored(),
    };

    private static Parser<Token, Value> Gi() => new TypedBlock((reading, word) =>
    {
        reading.Parameters.Set(new Parameter("gi.engine", Value.Of(word.Text is "null" ? "none" : word.Text), reading.At(word)));
        if (word.Text is "none" or "null")
            return new KeyTable("a gi of no type") { ["type"] = Name };
        return TypedBlock.Table(reading, ElementKind.Gi, word, (table, type) =>
        {
            if (type.Name == "path")
                table["bounces"] = Whole.Ignored();
            if (type.Name == "physical")
                table["clamp"] = new Chosen((_, token) => token.Spelling == "off" ? Off : Number).Into("gi.physical.clamp");
        });
    });
}

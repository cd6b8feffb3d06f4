using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Pidgin.Parser;
using static Sunlit.Scenes.Syntax.Rules;
using static Sunlit.Scenes.Syntax.ValueGrammar;

namespace Sunlit.Scenes.Sc;

/// <summary>What the .sc grammar is made of: where a key's value goes, and blocks whose keys follow from their type.</summary>
internal static class ScRules
{
    public static readonly Rule Named = Name.Do((reading, name) => reading.Name = name.Text);

    private static readonly Rule TypeAhead = OneOf(
        LookFor(token => token.Is("type"), Word("type").Then(Anything.Then(reading => reading.TypeWord = reading.First))),
        Rec(() => LookFor(IsNearlyType, One(token => IsNearlyType(token) && !token.Is("type")).Then(Misspelt))),
        Nothing);

    private static List<DeclaredParameter> Options => field ??= DeclarationCollector.Of(new RenderOptions().Bind);

    public static Rule Do(this Rule rule, Action<ScReading, Value> action) => rule.Step((reading, value) =>
    {
        action((ScReading)reading, value);
        return value;
    });

    public static Rule Then(this Rule rule, Action<ScReading> action) => rule.Do((reading, _) => action(reading));

    public static Rule Into(this Rule rule, string name) => rule.Do((reading, value) => reading.Set(name, value));

    public static Rule Placing(this Rule rule, string name) => rule.Do((reading, value) => reading.Add(reading.Placement, name, value));

    public static Rule Noted(this Rule rule, string name) => rule.Do((reading, value) => reading.Note(name, value));

    public static Rule Ignored(this Rule rule) =>
        rule.Then(reading => reading.Warn($"'{reading.Key.Text}' has no effect here, and is ignored", reading.At(reading.Key)));

    /// <summary>A block whose keys depend on its <c>type</c>. That may stand anywhere in it, so it is looked for first.</summary>
    /// <param name="body">Gives the rest of the block from the type's word.</param>
    public static Rule Typed(Func<ScReading, Token, Rule> body, string? defaultType = null) => Open.Then(TypeAhead).ThenChoose(context =>
    {
        var reading = (ScReading)context;
        Token start = reading.Start;
        if (reading.TypeWord.Kind == TokenKind.End)
            reading.TypeWord = start with { Spelling = defaultType ?? throw reading.Error($"this {start.Text} has no 'type'") };
        return reading.TypeWord.IsName ? body(reading, reading.TypeWord) : throw reading.Unexpected(reading.TypeWord, "the name of a type");
    });

    public static Rule Typed(ElementKind kind, Action<Keys, string> addKeys, string? defaultType = null) =>
        Typed((reading, word) => BodyOf(reading, kind, word, addKeys), defaultType);

    /// <summary>Finds a type in the registry, and builds its grammar once.</summary>
    public static Rule BodyOf(ScReading reading, ElementKind kind, Token word, Action<Keys, string> addKeys, string? name = null)
    {
        if ((reading.Type = reading.Registry.Find(kind, name ?? word.Text)) is not { } type)
        {
            string hint = Spelling.HintOrList(word.Text, reading.Registry.Types(kind).Select(known => known.ScName));
            throw new SceneException($"unknown {reading.Start.Text} type {word.Quoted}{hint}", reading.At(word));
        }
        if (type.Grammar is Rule built)
            return built;
        var keys = new Keys($"the {type.ScName} {reading.Start.Text}") { ["type"] = Name };
        if (kind != ElementKind.Gi)
            keys["name"] = Named;
        addKeys(keys.With(type.Parameters, prefix: kind == ElementKind.Gi ? $"gi.{type.Name}." : ""), type.Name);
        return (Rule)(type.Grammar = keys.Body);
    }

    /// <summary>The options that .sc sets in this block, or if it is empty, all of them.</summary>
    public static Keys OptionKeys(string block) => new Keys($"'{block}'").With(Options, block.Length == 0 ? "" : block + "/");

    /// <summary>Adds the keys that start with <paramref name="block"/>. Parameters that share a key follow it in turn.</summary>
    public static Keys With(this Keys keys, List<DeclaredParameter> parameters, string block = "", string prefix = "")
    {
        var own = new HashSet<string>();
        foreach (DeclaredParameter parameter in parameters)
        {
            foreach (string spelling in parameter.Keys)
            {
                if (!spelling.StartsWith(block, StringComparison.Ordinal))
                    continue;
                string key = spelling[block.Length..];
                Rule rule = Syntax(parameter.Declaration).Into(prefix + parameter.Declaration.Name);
                keys[key] = own.Add(key) ? rule : keys[key].Then(rule);
            }
            if (parameter.Declaration.ScaleKey is { } scaleKey)
                keys[scaleKey] = Number.Noted("scale");
        }
        return keys;
    }

    private static Rule Syntax(Declaration declaration) => declaration.Type switch
    {
        ParameterType.Flag => Flag,
        ParameterType.Whole => Whole,
        ParameterType.Number => ReferenceEquals(declaration.Range, ValueRange.Reach) ? NumberOrInfinity : Number,
        ParameterType.Point => Point,
        ParameterType.Vector => Vector,
        ParameterType.Color => Color,
        // A word that was surely meant as a number is no texture's name.
        ParameterType.ColorInput =>
            One(token => token.Kind == TokenKind.Word && NumberSyntax.Advice(token.Text) == "", token => Value.Of(token.Text)).Or(Color),
        ParameterType.Matrix => Matrix,
        ParameterType.Points => Counted(ValueKind.Point, spread: Interpolation.Vertex),
        ParameterType.Numbers => Counted(ValueKind.Number, spread: Interpolation.Vertex),
        ParameterType.Wholes when declaration.Group > 0 => Counted(ValueKind.Whole, declaration.Group),
        ParameterType.Wholes => ScMeshes.List(ValueKind.Whole, Interpolation.Face),
        ParameterType.Normals => ScMeshes.Spread(ValueKind.Vector),
        ParameterType.Uvs => ScMeshes.Spread(ValueKind.Uv),
        _ => Name,
    };

    /// <summary>Looks past a block's other keys and what they hold, for the rule that starts at the token sought.</summary>
    private static Rule LookFor(Func<Token, bool> isSought, Rule rule)
    {
        Rule plain = One(token => token.Kind is TokenKind.Word or TokenKind.Number or TokenKind.Code && !isSought(token));
        Rule other = OneOf(
            One(token => token.Spelling is "shader" or "modifier").Then(Name.OrNothing()),
            Word("name").Then(Named.OrNothing()),
            plain.Then(One(TokenKind.Number).Repeated()),
            One(TokenKind.Open).Then(plain.Repeated()).Then(Close));
        // Most blocks start with their type, or with one name.
        return Ahead(rule.Or(other.Then(rule.Or(other.Repeated().Then(rule)))));
    }

    private static bool IsNearlyType(Token token) => token.Kind == TokenKind.Fault || token.Is("type")
        || (token.Spelling is ['t' or 'T', _, _, ..] and { Length: <= 5 } && Spelling.Nearest(token.Text, ["type"]) is not null);

    /// <summary>A misspelt <c>type</c> is a better explanation than a missing one.</summary>
    private static void Misspelt(ScReading reading) => reading.TypeWord =
        reading.First with { Kind = TokenKind.Fault, Spelling = reading.Unexpected(reading.First, "'type'").Diagnostics[0].Message };
}

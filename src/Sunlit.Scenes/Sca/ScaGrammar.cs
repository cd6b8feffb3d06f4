using System.Globalization;
using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Rules;
using static Sunlit.Scenes.Syntax.ValueGrammar;

namespace Sunlit.Scenes.Sca;

/// <summary>The .sca language, in which statements of the stream and the manual's blocks may be mixed.</summary>
internal static class ScaGrammar
{
    private static readonly Keys Types = new("a parameter")
    {
        ["string|str|link"] = Name,
        ["string[]|str[]"] = Names,
        ["bool|boolean"] = Flag,
        ["int|integer"] = Whole,
        ["int[]|integer[]"] = Counted(ValueKind.Whole),
        ["float|flt"] = NumberOrInfinity,
        ["float[]|flt[]"] = Spread(ValueKind.Number),
        ["color|col"] = Color.Or(SpacedColor),
        ["point|pnt"] = Point,
        ["point[]|pnt[]"] = Spread(ValueKind.Point),
        ["vector|vec"] = Vector,
        ["vector[]|vec[]"] = Spread(ValueKind.Vector),
        ["texcoord|tex"] = Pair,
        ["texcoord[]|tex[]"] = Spread(ValueKind.Uv),
        ["matrix|mat"] = Matrix,
        ["matrix[]|mat[]"] = Spread(ValueKind.Matrix),
    };

    private static readonly Rule TypedValue = One(Types.Has).ThenChoose(reading => Types[reading.First.Text]);

    // The manual leaves out the type of an instance's geometry.
    private static readonly Rule Parameter = Word("geometry").Then(TypedValue.Or(Name))
        .Or(Name.Then(TypedValue.Or(Expecting("a type", word => Spelling.HintOrList(word, Types.Words)))))
        .Do((reading, value) => reading.Set(value));

    private static readonly Rule Named = Name.Do((reading, name) => reading.Name = name.Text);
    private static readonly Rule Typed = Name.Do((reading, type) => reading.Type = type.Text);

    private static readonly Rule Block = One(TokenKind.Open).Do((reading, _) => reading.InBlock = true)
        .Then(new Keys("a block") { ["type"] = Typed, ["parameter|param|p"] = Parameter }.Body);

    private static readonly Rule Declaration = Named.Then(Block.Or(Typed));

    private static readonly Keys Keywords = new("a stream")
    {
        ["parameter|param|p"] = Parameter,
        ["shader|shd|s"] = Declaration.As(StatementKind.Shader),
        ["modifier|mod|m"] = Declaration.As(StatementKind.Modifier),
        ["texture"] = Declaration.As(StatementKind.Texture),
        ["geometry|geom|g"] = Declaration.As(StatementKind.Geometry),
        ["light|l"] = Declaration.As(StatementKind.Light),
        ["camera|cam|c"] = Declaration.As(StatementKind.Camera),
        ["sensor"] = Declaration.As(StatementKind.Sensor),
        ["instance|inst|i"] = Declaration.As(StatementKind.Instance),
        ["options|opt|o"] = Named.Then(Block.OrNothing()).As(StatementKind.Options),
        ["include|inc"] = Named.As(StatementKind.Include),
        ["searchpath"] = Typed.Then(Named).As(StatementKind.SearchPath),
        ["remove"] = Named.As(StatementKind.Remove),
        ["frame"] = Whole.Do((reading, frame) => reading.Name = frame.Whole.ToString(CultureInfo.InvariantCulture)).As(StatementKind.Frame),
        ["reset"] = Nothing.As(StatementKind.Reset),
        ["plugin|plug"] = Typed.Then(Named).Then(Code).As(StatementKind.Plugin),
    };

    public static Rule File { get; } = Reading.Statements(
        Keywords.Entry.Or(Expecting("a statement", word => Spelling.Hint(word, Keywords.Words.Where(known => known.Length > 4)))),
        () => Reading.SkipTo(One(token => token.StartsLine && Keywords.Has(token))
            .ThenChoose(reading => ((ScaReading)reading).InBlock && ScaReading.IsParameter(reading.First) ? Never : Nothing)));

    private static Rule Do(this Rule rule, Action<ScaReading, Value> action) =>
        rule.Also((reading, value) => action((ScaReading)reading, value));

    private static Rule As(this Rule operands, StatementKind kind) => operands.Do((reading, last) => reading.Finish(kind, last));

    private static Rule Expecting(string what, Func<string, string> hint) =>
        Anything.OrNothing().Step((reading, _) => throw reading.Unexpected(reading.First, what, hint(reading.First.Text)));

    /// <summary>An interpolation, which may be left out, and a counted list. The manual writes "none" with no count.</summary>
    private static Rule Spread(ValueKind kind)
    {
        Rule Items(Interpolation spread) => kind == ValueKind.Matrix
            ? Count.Bind(count => Matrix.Times(count.Whole, item => item.Matrix, all => Value.Of(all, spread)))
            : Counted(kind, spread: spread);
        Rule none = Word("none").Then(kind == ValueKind.Matrix ? Items(default) : Items(default).Or(new NumberRun(kind, 0)));
        return Parser.OneOf(none, OneInterpolation.Bind(spread => Items((Interpolation)spread.Whole)), Items(default));
    }
}

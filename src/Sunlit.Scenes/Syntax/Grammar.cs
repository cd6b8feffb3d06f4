using Pidgin;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>
/// The grammar of values, which .sc and .sca share. Every parser gives a <see cref="Value"/>: each further result type would be
/// another set of generic classes to load at start-up.
/// </summary>
internal static class Grammar
{
    public static readonly Parser<Token, Value> Nothing = Parser<Token>.Return(default(Value));
    public static readonly Parser<Token, Value> Open = Symbol("'{'", TokenKind.Open);
    public static readonly Parser<Token, Value> Close = Symbol("'}'", TokenKind.Close);

    public static readonly Parser<Token, Value> Name = new Terminal("a name", (in token, out value) =>
    {
        value = token.IsName ? Value.Of(token.Text) : default;
        return token.IsName;
    });

    public static readonly Parser<Token, Value> Number = new Terminal("a number", (in token, out value) =>
    {
        value = Value.Of((float)token.Number);
        return token.Kind == TokenKind.Number;
    });

    public static readonly Parser<Token, Value> Whole = new Terminal("a whole number", (in token, out value) =>
    {
        value = Value.Of((int)token.Number);
        return token.IsWhole;
    });

    /// <summary>As in Sunflow, anything but true is false; but that is seldom what was meant.</summary>
    public static readonly Parser<Token, Value> Flag = Name.Step((reading, word) =>
    {
        bool flag = word.Text.Equals("true", StringComparison.OrdinalIgnoreCase);
        if (!flag && !word.Text.Equals("false", StringComparison.OrdinalIgnoreCase))
            reading.Warn($"'{word.Text}' counts as false; write true or false", reading.ValueLocation);
        return Value.Of(flag);
    });

    /// <summary>How many items follow.</summary>
    public static readonly Parser<Token, Value> Count = Whole.Step((reading, count) => count.Whole switch
    {
        < 0 => throw new SceneException($"the count of '{reading.Key.Text}' is negative", reading.ValueLocation),
        > Limits.Elements when reading.Key.Text is not ("parameter" or "param" or "p") || count.Whole > 3 * Limits.Elements =>
            throw new SceneException($"a count of {count.Whole} is over the limit of {Limits.Elements}", reading.ValueLocation),
        _ => count,
    });

    public static readonly Parser<Token, Value> Point = new FixedNumbers(3, n => Value.Point(new Vec3(n[0], n[1], n[2])));
    public static readonly Parser<Token, Value> Vector = new FixedNumbers(3, n => Value.Vector(new Vec3(n[0], n[1], n[2])));
    public static readonly Parser<Token, Value> Pair = new FixedNumbers(2, n => Value.Of(new Vec2(n[0], n[1])));

    /// <summary>A colour space's name and its numbers.</summary>
    public static readonly Parser<Token, Value> SpacedColor = new Chosen((reading, token) =>
    {
        if (!token.IsName)
            throw reading.Unexpected(token, "the name of a colour space");
        ColorSpace space = ColorSpace.Find(token.Text) ?? throw new SceneException(ColorSpace.Unknown(token.Text), reading.At(token));
        Parser<Token, Value> numbers = space.Count > 0 ? new NumberRun(ValueKind.Number, space.Count) : Counted(ValueKind.Number);
        return Name.Then(numbers, (_, values) => Value.Of(space.ToRgb(values.Numbers)));
    });

    public static readonly Parser<Token, Value> Color = IfNext(
        TokenKind.Open,
        Open.Then(SpacedColor).Before(Close),
        new FixedNumbers(3, n => Value.Of(new Rgb(n[0], n[1], n[2]))));

    public static readonly Parser<Token, Value> Code = new Terminal("<code>", (in token, out value) =>
    {
        value = Value.Element(token.Kind == TokenKind.Code ? new CodeBlock(token.Text, new SourceLocation(null, token.Line + 1, 1)) : null);
        return token.Kind == TokenKind.Code;
    }).Step((reading, value) =>
    {
        var code = (CodeBlock)value.Reference!;
        return Value.Element(code with { Location = code.Location with { File = reading.File } });
    });

    public static Parser<Token, Value> IfNext(TokenKind kind, Parser<Token, Value> parser, Parser<Token, Value> otherwise) =>
        new Chosen((_, token) => token.Kind == kind ? parser : otherwise);

    /// <summary>A count, and then that many groups of items.</summary>
    public static Parser<Token, Value> Counted(ValueKind kind, int group = 1, Interpolation spread = Interpolation.None) =>
        Count.Bind(count => new NumberRun(kind, (long)count.Whole * group, spread));

    public static Parser<Token, Value> CountedNames() => Count.Bind(count => Several(Name, count.Whole, item => item.Text, Value.Of));

    /// <summary>The list grows as items are read, since Pidgin's Repeat would allocate for the whole count at once.</summary>
    public static Parser<Token, Value> Several<T>(Parser<Token, Value> item, int count, Func<Value, T> unwrap, Func<T[], Value> wrap)
    {
        var items = new List<T>();
        Parser<Token, Value> stored = item.Step((_, value) =>
        {
            items.Add(unwrap(value));
            return value;
        });
        return new Repeated(stored, count).Step((_, _) => wrap([.. items]));
    }

    public static Parser<Token, Value> Step(this Parser<Token, Value> parser, Func<Reading, Value, Value> step) =>
        new Contextual(parser, step);

    private static Terminal Symbol(string label, TokenKind kind) => new(label, (in token, out value) =>
    {
        value = default;
        return token.Kind == kind;
    });
}

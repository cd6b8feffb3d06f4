using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using static Pidgin.Parser;
using static Sunlit.Scenes.Syntax.Rules;

namespace Sunlit.Scenes.Syntax;

/// <summary>The grammar of values, which .sc and .sca share.</summary>
internal static class ValueGrammar
{
    public static readonly Rule Number = new FixedNumbers(1, n => Value.Of(n[0]));
    public static readonly Rule NumberOrInfinity =
        Number.Or(One(token => token.Spelling is "Infinity" or "+Infinity", _ => Value.Of(float.PositiveInfinity)));

    public static readonly Rule Pair = new FixedNumbers(2, n => Value.Of(new Vec2(n[0], n[1])));
    public static readonly Rule Point = new FixedNumbers(3, n => Value.Point(new Vec3(n[0], n[1], n[2])));
    public static readonly Rule Vector = new FixedNumbers(3, n => Value.Vector(new Vec3(n[0], n[1], n[2])));

    /// <summary>As in Sunflow, anything but true is false; but that is seldom what was meant.</summary>
    public static readonly Rule Flag = Name.Step((reading, word) =>
    {
        bool flag = word.Text.Equals("true", StringComparison.OrdinalIgnoreCase);
        if (!flag && !word.Text.Equals("false", StringComparison.OrdinalIgnoreCase))
            reading.Warn($"'{word.Text}' counts as false; write true or false", reading.Here);
        return Value.Of(flag);
    });

    /// <summary>How many items follow.</summary>
    public static readonly Rule Count = Whole.Step((reading, count) => count.Whole switch
    {
        < 0 => throw new SceneException($"the count of '{reading.Key.Text}' is negative", reading.Here),
        > Limits.Elements when reading.Key.Text is not ("parameter" or "param" or "p") || count.Whole > 3 * Limits.Elements =>
            throw new SceneException($"a count of {count.Whole} is over the limit of {Limits.Elements}", reading.Here),
        _ => count,
    });

    public static readonly Rule Names = Count.Bind(count => Name.Times(count.Whole, item => item.Text, Value.Of));

    public static readonly Rule OneInterpolation = One(
        token => StreamWords.FindInterpolation(token.Spelling) is not null,
        token => Value.Of((int)StreamWords.FindInterpolation(token.Text)!),
        "'none', 'vertex', 'face' or 'facevarying'");

    /// <summary>A colour space's name and its numbers.</summary>
    public static readonly Rule SpacedColor = Name.Labelled("the name of a colour space").ThenChoose(reading =>
    {
        string name = reading.First.Text;
        if (name == "spectrum")
            return Name.Labelled("a spectrum's name or file").Select(spectrum => Value.Of(ColorSpace.NamedSpectrum + spectrum.Text));
        ColorSpace space = ColorSpace.Find(name) ?? throw new SceneException(ColorSpace.Unknown(name), reading.Here);
        Rule numbers = space.Count > 0 ? new NumberRun(ValueKind.Number, space.Count) : Counted(ValueKind.Number);
        return numbers.Select(values =>
            Value.Of(space.ToRgb(values.Numbers), space.ToCurve is { } curve ? new SpectralColor(curve(values.Numbers)) : null));
    });

    public static readonly Rule Color =
        OneOf(new FixedNumbers(3, n => Value.Of(new Rgb(n[0], n[1], n[2]))), One(TokenKind.Open).Then(SpacedColor).Before(Close));

    public static Rule Code => One(TokenKind.Code, "<code>").Step((reading, _) =>
        Value.Element(new CodeBlock(reading.First.Text, new SourceLocation(reading.File, reading.First.Line + 1, 1))));

    public static Rule Matrix => field ??=
        OneOf(Operations, Word("row").Then(Rows), Word("col").Then(Columns), Never.Labelled("'row', 'col' or '{'"));

    public static Rule Rows => Entries(1, 4);
    public static Rule Columns => Entries(4, 1);

    /// <summary>Operations in braces, of which the first is applied first.</summary>
    public static Rule Operations => field ??= One(TokenKind.Open).Also((reading, _) => reading.Product = Transform.Identity)
        .Then(SkippingUnknown(new Keys("a transform")
        {
            ["translate"] = Vector.Applying(by => Transform.Translation(by.Triple)),
            ["scale"] = Vector.Applying(by => Transform.Scale(by.Triple)),
            ["scaleu"] = Number.Applying(by => Transform.Scale(by.Number)),
            ["scalex"] = Number.Applying(by => Transform.Scale(new Vec3(by.Number, 1f, 1f))),
            ["scaley"] = Number.Applying(by => Transform.Scale(new Vec3(1f, by.Number, 1f))),
            ["scalez"] = Number.Applying(by => Transform.Scale(new Vec3(1f, 1f, by.Number))),
            ["rotatex"] = Number.Applying(by => Transform.Rotation(Vec3.UnitX, by.Number)),
            ["rotatey"] = Number.Applying(by => Transform.Rotation(Vec3.UnitY, by.Number)),
            ["rotatez"] = Number.Applying(by => Transform.Rotation(Vec3.UnitZ, by.Number)),
            ["rotate"] = Vector.Then(Number, (axis, by) => Value.Of(Transform.Rotation(axis.Triple, by.Number))).Applying(by => by.Matrix),
        }))
        .Step((reading, _) => Value.Of(reading.Product));

    /// <summary>A count, and then that many groups of items.</summary>
    public static Rule Counted(ValueKind kind, int group = 1, Interpolation spread = Interpolation.None) =>
        Count.Bind(count => new NumberRun(kind, (long)count.Whole * group, spread));

    private static Rule Applying(this Rule operands, Func<Value, Transform> operation) => operands.Step((reading, value) =>
    {
        reading.Product = operation(value) * reading.Product;
        return value;
    });

    /// <summary>Sunflow passes over an operation that it does not know, and over numbers that are too many.</summary>
    private static Rule SkippingUnknown(Keys keys)
    {
        keys.Unkeyed.Add(Try(One(TokenKind.Word).OrNothing().Then(Number).Then(Number.Repeated()))
            .Also((reading, _) => reading.Warn(keys.Unknown(reading).Diagnostics[0].Message, reading.Here)));
        return keys.Body;
    }

    private static Rule Entries(int columnStride, int rowStride) =>
        new FixedNumbers(16, entries => Value.MatrixOf(entries, columnStride, rowStride) is { } matrix ? Value.Of(matrix) : default)
            .Step((reading, value) => value.Reference is null ? throw new SceneException(Value.NotAffine, reading.Here) : value);
}

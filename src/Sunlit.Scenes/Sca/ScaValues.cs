using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sca;

/// <summary>A parameter's type and value in .sca.</summary>
internal static class ScaValues
{
    private static readonly Dictionary<string, Parser<Token, Value>> Rules = BuildRules();

    public static Parser<Token, Value> Do(this Parser<Token, Value> parser, Action<ScaReading, Value> action) =>
        parser.Step((reading, value) =>
    {
        action((ScaReading)reading, value);
        return value;
    });

    /// <summary>The manual leaves out the type of an instance's geometry.</summary>
    public static Parser<Token, Value> Typed(string parameter) => new Chosen((reading, type) =>
    {
        reading.ValueLocation = reading.At(type);
        if (type.Kind == TokenKind.Word && Rules.TryGetValue(type.Text, out Parser<Token, Value>? rule))
            return rule;
        return parameter == "geometry" ? Name : throw reading.Unexpected(type, "a type", Spelling.HintOrList(type.Text, Rules.Keys));
    });

    private static Dictionary<string, Parser<Token, Value>> BuildRules()
    {
        var rules = new Dictionary<string, Parser<Token, Value>>();
        void Add(string word, string shortForm, Parser<Token, Value> single, Parser<Token, Value>? array = null)
        {
            rules[word] = rules[shortForm] = Name.Then(single);
            if (array is not null)
                rules[word + "[]"] = rules[shortForm + "[]"] = Name.Then(array);
        }

        Add("string", "str", Name, CountedNames());
        Add("link", "link", Name);
        Add("bool", "boolean", Flag);
        Add("int", "integer", Whole, Counted(ValueKind.Whole));
        Add("float", "flt", Number, Spread(ValueKind.Number));
        Add("color", "col", IfNext(TokenKind.Word, SpacedColor, Color));
        Add("point", "pnt", Point, Spread(ValueKind.Point));
        Add("vector", "vec", Vector, Spread(ValueKind.Vector));
        Add("texcoord", "tex", Pair, Spread(ValueKind.Uv));
        Add("matrix", "mat", MatrixGrammar.Matrix, Spread(ValueKind.Matrix));
        return rules;
    }

    private static Chosen Spread(ValueKind kind) => new((_, token) =>
    {
        Interpolation? spread = token.Kind == TokenKind.Word ? StreamWords.FindInterpolation(token.Text) : null;
        Parser<Token, Value> items = kind == ValueKind.Matrix
            ? Count.Bind(count => Several(MatrixGrammar.Matrix, count.Whole, item => item.Matrix, all => Value.Of(all, spread ?? default)))
            : Counted(kind, spread: spread ?? default);
        // The manual writes "none" with no count.
        return spread is null ? items
            : spread == Interpolation.None && kind != ValueKind.Matrix ? Name.Then(IfNext(TokenKind.Number, items, new NumberRun(kind, 0)))
            : Name.Then(items);
    });
}

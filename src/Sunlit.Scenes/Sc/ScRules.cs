using Pidgin;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>Makes the rules of a block's keys, most of them from the parameters that its type declares.</summary>
internal static class ScRules
{
    public static readonly Parser<Token, Value> NameRule = Name.Do((reading, name) => reading.Name = name.Text);

    private static readonly Parser<Token, Value> ColorOrName = IfNext(TokenKind.Word, new Chosen((reading, token) =>
        NumberSyntax.Advice(token.Text).Length > 0 ? throw reading.Unexpected(token, "a number") : Name), Color);

    public static Parser<Token, Value> Do(this Parser<Token, Value> parser, Action<ScReading, Value> action) =>
        parser.Step((reading, value) =>
    {
        action((ScReading)reading, value);
        return value;
    });

    public static Parser<Token, Value> Into(this Parser<Token, Value> parser, string name) => parser.Step((reading, value) =>
    {
        ((ScReading)reading).Set(name, value);
        return value;
    });

    public static Parser<Token, Value> Noted(this Parser<Token, Value> parser, string name) => parser.Step((reading, value) =>
    {
        ((ScReading)reading).Note(name, value);
        return value;
    });

    public static Parser<Token, Value> Ignored(this Parser<Token, Value> parser) => new Chosen((reading, _) =>
    {
        reading.Warn($"'{reading.Key.Text}' has no effect here, and is ignored", reading.At(reading.Key));
        return parser;
    });

    /// <param name="block">Of options, takes only those whose key starts with this.</param>
    public static KeyTable AddDeclared(this KeyTable table, List<DeclaredParameter> parameters, string block = "", string prefix = "")
    {
        var own = new HashSet<string>();
        foreach (DeclaredParameter parameter in parameters)
        {
            foreach (string spelling in parameter.Keys)
            {
                if (!spelling.StartsWith(block, StringComparison.Ordinal))
                    continue;
                string key = spelling[block.Length..];
                Parser<Token, Value> rule = Syntax(parameter.Declaration).Into(prefix + parameter.Declaration.Name);
                table[key] = own.Add(key) ? rule : table[key].Then(rule);
            }
            if (parameter.Declaration.ScaleKey is { } scaleKey)
                table[scaleKey] = Number.Noted("scale");
        }
        return table;
    }

    private static Parser<Token, Value> Syntax(Declaration declaration) => declaration.Type switch
    {
        ParameterType.Flag => Flag,
        ParameterType.Whole => Whole,
        ParameterType.Number => Number,
        ParameterType.Point => Point,
        ParameterType.Vector => Vector,
        ParameterType.Color => Color,
        ParameterType.ColorInput => ColorOrName,
        ParameterType.Matrix => MatrixGrammar.Matrix,
        ParameterType.Points => Counted(ValueKind.Point, spread: Interpolation.Vertex),
        ParameterType.Numbers => Counted(ValueKind.Number, spread: Interpolation.Vertex),
        ParameterType.Wholes when declaration.Group > 0 => Counted(ValueKind.Whole, declaration.Group),
        ParameterType.Wholes => ScMeshes.ForEachFace,
        ParameterType.Normals => ScMeshes.Spread(ValueKind.Vector),
        ParameterType.Uvs => ScMeshes.Spread(ValueKind.Uv),
        _ => Name,
    };
}

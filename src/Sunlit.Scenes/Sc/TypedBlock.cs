using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Sc;

/// <summary>A block whose keys depend on its <c>type</c>. That may stand anywhere in it, so it is looked for first.</summary>
/// <param name="select">Sets the reading's type from its word, and gives the grammar.</param>
/// <param name="defaultType">The type of a block that names none.</param>
internal sealed class TypedBlock(Func<ScReading, Token, KeyTable> select, string? defaultType = null) : Parser<Token, Value>
{
    // Tokens that are looked over stay in memory.
    private const int FarthestType = 1 << 22;

    /// <summary>Finds a type in the registry, and builds its grammar once.</summary>
    public static KeyTable Table(
        ScReading reading, ElementKind kind, Token word, Action<KeyTable, ElementType> addRules, string? name = null)
    {
        ElementType type = reading.Type = reading.Registry.Find(kind, name ?? word.Text) ?? throw UnknownType(reading, kind, word);
        if (type.Grammar is KeyTable built)
            return built;
        var table = new KeyTable($"the {type.ScName} {reading.Start.Text}") { ["type"] = Grammar.Name };
        if (kind != ElementKind.Gi)
            table["name"] = ScRules.NameRule;
        addRules(table.AddDeclared(type.Parameters, prefix: kind == ElementKind.Gi ? $"gi.{type.Name}." : ""), type);
        type.Grammar = table;
        return table;
    }

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        var reading = (ScReading)Reading.Of(ref state);
        if (!Grammar.Open.TryParse(ref state, ref expecteds, out result))
            return false;
        Token word = FindType(ref state, reading);
        reading.TypeWord = word.Text;
        return select(reading, word).TryParse(ref state, ref expecteds, out result);
    }

    private static SceneException UnknownType(ScReading reading, ElementKind kind, Token word)
    {
        string hint = Spelling.HintOrList(word.Text, reading.Registry.Types(kind).Select(type => type.ScName));
        return new SceneException($"unknown {reading.Start.Text} type {Reading.Quote(word)}{hint}", reading.At(word));
    }

    private Token FindType(ref ParseState<Token> state, ScReading reading)
    {
        ReadOnlySpan<Token> ahead = state.LookAhead(32);
        Token nearMiss = default;
        for (int at = 0, depth = 0; depth >= 0 && at < ahead.Length; at++)
        {
            if (at >= FarthestType)
                throw reading.Error("put this block's 'type' before its long lists of numbers");
            if (at + 3 >= ahead.Length)
                ahead = state.LookAhead(2 * ahead.Length);
            Token token = ahead[at], next = at + 1 < ahead.Length ? ahead[at + 1] : default;
            if (token.Kind == TokenKind.Fault)
                throw reading.Unexpected(token, "'type'");
            depth += token.Kind == TokenKind.Open ? 1 : token.Kind == TokenKind.Close ? -1 : 0;
            if (token.Kind != TokenKind.Word)
                continue;
            if (token.Spelling == "type")
                return next.IsName ? next : throw reading.Unexpected(next, "the name of a type");
            if (next.Kind == TokenKind.Open && ScFile.StartsBlock(token.Text))
                break;
            if (token.Spelling is "name" or "shader" or "modifier" && next.IsName)
            {
                reading.Name = token.Spelling == "name" ? next.Text : reading.Name;
                at++;
            }
            else if (token.Text is ['t' or 'T', _, _, ..] and { Length: <= 5 } && Spelling.Nearest(token.Text, ["type"]) is not null)
            {
                nearMiss = token;
            }
        }
        if (nearMiss.IsName)
            throw reading.Unexpected(nearMiss, "'type'");
        return defaultType is null
            ? throw reading.Error($"this {reading.Start.Text} has no 'type'")
            : reading.Start with { Spelling = defaultType };
    }
}

using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>The inside of a block and its closing brace: keys in any order, each followed by its own grammar.</summary>
/// <param name="owner">What takes these keys, for messages.</param>
internal sealed class KeyTable(string owner) : Parser<Token, Value>
{
    private readonly Dictionary<string, Parser<Token, Value>> _rules = [];

    /// <summary>For a number that stands where a key is due.</summary>
    public Parser<Token, Value>? AtNumber { get; set; }

    /// <summary>For an opening brace that stands where a key is due.</summary>
    public Parser<Token, Value>? AtBrace { get; set; }

    public Parser<Token, Value>? AtCode { get; set; }

    /// <summary>Warns of a word or number that has no rule, and passes over it and its numbers, as Sunflow does in a transform.</summary>
    public bool SkipsUnknown { get; init; }

    /// <summary>Joins the values of the entries into that of the block, which starts as <see cref="Seed"/>.</summary>
    public Func<Value, Value, Value>? Combine { get; init; }

    public Value Seed { get; init; }

    /// <summary>Gives the further keys that an earlier key of the block has opened up, if any.</summary>
    public Func<Reading, KeyTable?>? Fallback { get; set; }

    public Parser<Token, Value> this[string key]
    {
        get => _rules[key];
        set => _rules[key] = value;
    }

    public bool Has(string key) => _rules.ContainsKey(key);

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        var reading = Reading.Of(ref state);
        result = Seed;
        for (Token key = Terminal.Current(ref state); key.Kind != TokenKind.Close; key = Terminal.Current(ref state))
        {
            if (Find(reading, key) is not { } rule)
            {
                SkipOrThrow(ref state, reading, key);
                continue;
            }
            if (key.Kind == TokenKind.Word)
            {
                reading.Key = key;
                state.Advance();
            }
            reading.ValueLocation = reading.At(Terminal.Current(ref state));
            if (!rule.TryParse(ref state, ref expecteds, out Value entry))
                return false;
            if (Combine is not null)
                result = Combine(result, entry);
        }
        state.Advance();
        return true;
    }

    private Parser<Token, Value>? Find(Reading reading, in Token key) => key.Kind switch
    {
        TokenKind.Word when _rules.TryGetValue(key.Spelling!, out Parser<Token, Value>? rule) => rule,
        TokenKind.Word => Fallback?.Invoke(reading)?.Find(reading, key),
        TokenKind.Number => AtNumber,
        TokenKind.Open => AtBrace,
        TokenKind.Code => AtCode,
        _ => null,
    };

    private void SkipOrThrow(ref ParseState<Token> state, Reading reading, in Token key)
    {
        SceneException error = Unknown(reading, key, state.LookAhead(2));
        bool looksLikeOperation = key.Kind == TokenKind.Word && state.LookAhead(2) is [_, { Kind: TokenKind.Number }];
        if (!SkipsUnknown || !(looksLikeOperation || key.Kind == TokenKind.Number))
            throw error;
        reading.Warn(error.Diagnostics[0].Message, error.Diagnostics[0].Location);
        state.Advance();
        while (Terminal.Current(ref state).Kind == TokenKind.Number)
            state.Advance();
    }

    private SceneException Unknown(Reading reading, in Token key, ReadOnlySpan<Token> ahead)
    {
        if (key.Kind == TokenKind.End)
            return new SceneException($"this '{reading.Start.Text}' block is never closed with '}}'", reading.At(reading.Start));
        if (key.Kind == TokenKind.Number)
            return reading.Unexpected(key, "a key or '}'", $"; there are more numbers than '{reading.Key.Text}' takes");
        if (key.Kind != TokenKind.Word || NumberSyntax.Advice(key.Text).Length > 0)
            return reading.Unexpected(key, "a key or '}'");
        string hint = ahead is [_, { Kind: TokenKind.Open }] && Spelling.Nearest(key.Text, _rules.Keys) is null
            ? $"; is the '}}' of the block on line {reading.Start.Line} missing?"
            : Spelling.HintOrList(key.Text, _rules.Keys);
        return new SceneException($"{owner} has no key {Reading.Quote(key)}{hint}", reading.At(key));
    }
}

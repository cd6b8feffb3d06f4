using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using static Sunlit.Scenes.Syntax.Rules;

namespace Sunlit.Scenes.Syntax;

/// <summary>Words, each with the rule for what follows it. They are looked up, since trying each in turn would be slow.</summary>
/// <param name="owner">What takes these keys, for messages.</param>
internal sealed class Keys(string owner)
{
    private readonly Dictionary<string, Rule> _rules = [];

    public IEnumerable<string> Words => _rules.Keys;

    /// <summary>What may stand in a block with no key before it.</summary>
    public List<Rule> Unkeyed { get; } = [];

    /// <summary>One key, and what follows it.</summary>
    public Rule Entry => new Key(_rules).ThenThat();

    /// <summary>Entries in any order, and the closing brace.</summary>
    public Rule Body => Entry.Repeated().Then(One(TokenKind.Close).Or(Parser.Rec(Rest)));

    public Rule Block => Open.Then(Body);

    /// <summary>Other spellings of a key follow it after bars.</summary>
    public Rule this[string key]
    {
        get => _rules[key];
        set => Array.ForEach(key.Split('|'), spelling => _rules[spelling] = value);
    }

    public bool Has(string key) => _rules.ContainsKey(key);

    public bool Has(Token token) => token.Kind == TokenKind.Word && Has(token.Text);

    public SceneException Unknown(Reading reading, bool isBeforeBrace = false)
    {
        Token key = reading.First;
        if (key.Kind == TokenKind.End)
            return reading.Error($"this '{reading.Start.Text}' block is never closed with '}}'");
        if (key.Kind == TokenKind.Number)
            return reading.Unexpected(key, "a key or '}'", $"; there are more numbers than '{reading.Key.Text}' takes");
        if (key.Kind != TokenKind.Word || NumberSyntax.Advice(key.Text).Length > 0)
            return reading.Unexpected(key, "a key or '}'");
        string hint = isBeforeBrace && Spelling.Nearest(key.Text, Words) is null
            ? $"; is the '}}' of the block on line {reading.Start.Line} missing?"
            : Spelling.HintOrList(key.Text, Words);
        return new SceneException($"{owner} has no key {key.Quoted}{hint}", reading.Here);
    }

    private Rule Rest() => Parser.OneOf([Entry, .. Unkeyed]).Repeated()
        .Then(One(TokenKind.Close).Or(IsBeforeBrace.Step((reading, brace) => throw Unknown(reading, brace.Flag))));

    /// <summary>Takes one of the words, and gives its rule.</summary>
    private sealed class Key(Dictionary<string, Rule> rules) : Rule
    {
        public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
        {
            Token word = state.Current;
            result = default;
            if (word.Kind != TokenKind.Word || !rules.TryGetValue(word.Spelling!, out Rule? rule))
                return Reading.Fail(ref state);
            ((Reading)state.Configuration).Key = word;
            result = Value.Element(rule);
            state.Advance();
            return true;
        }
    }
}

using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using static Sunlit.Scenes.Syntax.Rules;

namespace Sunlit.Scenes.Syntax;

/// <summary>Words, each with the rule for what follows it. They are looked up, since trying each in turn would be slow.</summary>
/// <param name="owner">What takes these keys, for messages.</param>
internal sealed class Keys(string owner)
{
    private readonly Dictionary<string, Meaning> _rules = [];

    // The keys last found, by a hash that is cheaper than the dictionary's.
    private readonly Meaning?[] _recent = new Meaning?[32];

    public IEnumerable<string> Words => _rules.Keys;

    /// <summary>What may stand in a block with no key before it.</summary>
    public List<Rule> Unkeyed { get; } = [];

    /// <summary>One key, and what follows it.</summary>
    public Rule Entry => new Entries(this, null);

    /// <summary>Entries in any order, and the closing brace.</summary>
    public Rule Body => new Entries(this, Parser.Rec(Rest));

    public Rule Block => Open.Then(Body);

    /// <summary>Other spellings of a key follow it after bars.</summary>
    public Rule this[string key]
    {
        get => _rules[key].Rule;
        set => Array.ForEach(key.Split('|'), spelling => _rules[spelling] = new Meaning(value));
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

    private Rule? Find(string word)
    {
        if (word.Length == 0)
            return null;
        ref Meaning? recent = ref _recent[(3 * word.Length + 5 * word[0] + word[^1]) & 31];
        Meaning? meaning = recent;
        if (!ReferenceEquals(meaning?.LastSeen, word) && _rules.TryGetValue(word, out meaning))
            (meaning.LastSeen, recent) = (word, meaning);
        return meaning?.Rule;
    }

    private sealed class Meaning(Rule rule)
    {
        /// <summary>The lexer gives one string for a word that keeps coming back, so its letters need not be compared.</summary>
        public string? LastSeen { get; set; }

        public Rule Rule => rule;
    }

    /// <summary>Looks a key up, and goes on with its rule. Combinators would end every block by failing, which is slow.</summary>
    /// <param name="rest">Null to take just one entry. Otherwise it takes over where neither a key nor the closing brace comes.</param>
    private sealed class Entries(Keys keys, Rule? rest) : Rule
    {
        public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
        {
            result = default;
            Token next;
            while ((next = state.Current).Kind == TokenKind.Word && keys.Find(next.Spelling!) is { } rule)
            {
                ((Reading)state.Configuration).Key = next;
                state.Advance();
                bool isRead = rule.TryParse(ref state, ref expecteds, out result);
                if (!isRead || rest is null)
                    return isRead;
            }
            if (rest is null || next.Kind != TokenKind.Close)
                return rest?.TryParse(ref state, ref expecteds, out result) ?? Reading.Fail(ref state);
            state.Advance();
            result = default;
            return true;
        }
    }
}

global using Rule = Pidgin.Parser<Sunlit.Scenes.Syntax.Token, Sunlit.Scenes.Statements.Value>;
using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>
/// Single tokens, and what joins Pidgin's combinators to the <see cref="Reading"/>. Every rule gives a <see cref="Value"/>: each
/// further result type would be another set of generic classes to load at start-up.
/// </summary>
internal static class Rules
{
    public static readonly Rule Nothing = Parser<Token>.Return(default(Value));
    public static readonly Rule Never = One(_ => false);
    public static readonly Rule Anything = One(token => token.Kind != TokenKind.End);
    public static readonly Rule Open = One(TokenKind.Open, "'{'");
    public static readonly Rule Close = One(TokenKind.Close, "'}'");
    public static readonly Rule Name = One(token => token.IsName, token => Value.Of(token.Text), "a name");
    public static readonly Rule Whole = One(token => token.IsWhole, token => Value.Of((int)token.Number), "a whole number");

    /// <param name="label">What a message says was expected.</param>
    public static Rule One(Func<Token, bool> matches, Func<Token, Value>? value = null, string? label = null) =>
        new Terminal(matches, value, label);

    public static Rule One(TokenKind kind, string? label = null) => One(token => token.Kind == kind, null, label);

    public static Rule Word(string word) => One(token => token.Is(word));

    public static Rule OrNothing(this Rule rule) => rule.Or(Nothing);

    /// <summary>As often as it matches, perhaps never.</summary>
    public static Rule Repeated(this Rule rule) => rule.SkipAtLeastOnce().Select(_ => default(Value)).OrNothing();

    /// <summary>Matches without consuming, whether it succeeds or fails.</summary>
    public static Rule Ahead(Rule rule) => Parser.Lookahead(Parser.Try(rule));

    /// <summary>Tells whether a brace follows the next token, which then is probably meant to start a block.</summary>
    public static Rule IsBeforeBrace => Ahead(Anything.Then(Open)).ThenReturn(Value.Of(true)).OrNothing();

    /// <summary>The list grows as items are read, since Pidgin's Repeat would allocate for the whole count at once.</summary>
    public static Rule Times<T>(this Rule item, int count, Func<Value, T> unwrap, Func<T[], Value> wrap)
    {
        var items = new List<T>();
        Rule next = Choose(_ => items.Count < count ? item : Never).Also((_, value) => items.Add(unwrap(value)));
        // If the list is short, trying once more gives the reason.
        return next.Repeated().ThenChoose(_ => items.Count < count ? item : Nothing).Step((_, _) => wrap([.. items]));
    }

    /// <summary>Changes a rule's value. A <see cref="SceneException"/> from the step makes the rule fail with that message.</summary>
    public static Rule Step(this Rule rule, Func<Reading, Value, Value> step) => new Contextual(rule, step);

    public static Rule Also(this Rule rule, Action<Reading, Value> action) => rule.Step((reading, value) =>
    {
        action(reading, value);
        return value;
    });

    /// <summary>Goes on with a rule that depends on what has been read.</summary>
    public static Rule ThenChoose(this Rule rule, Func<Reading, Rule> choose) =>
        rule.Step((reading, _) => Value.Element(choose(reading))).ThenThat();

    /// <summary>Goes on with the rule that is this rule's value.</summary>
    public static Rule ThenThat(this Rule rule) => rule.Bind(chosen => (Rule)chosen.Reference!);

    public static Rule Choose(Func<Reading, Rule> choose) => Nothing.ThenChoose(choose);

    /// <summary>Pidgin's Token, Select and Labelled in one call, since most of a scene's small blocks are single tokens.</summary>
    private sealed class Terminal(Func<Token, bool> matches, Func<Token, Value>? value, string? label) : Rule
    {
        public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result) =>
            TryParse(ref state, ref expecteds, state.Current, out result);

        /// <summary>For a caller that has looked at the token already, since that takes Pidgin as long as all the rest.</summary>
        public bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, Token token, out Value result)
        {
            bool isMatch = matches(token);
            result = isMatch && value is not null ? value(token) : default;
            if (isMatch)
                state.Advance();
            else if (label is not null)
                expecteds.Add(new Expected<Token>(label));
            return isMatch || Reading.Fail(ref state);
        }
    }

    private sealed class Contextual(Rule rule, Func<Reading, Value, Value> step) : Rule
    {
        public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
        {
            Token first = state.Current;
            bool isMatch = rule is Terminal terminal
                ? terminal.TryParse(ref state, ref expecteds, first, out result)
                : rule.TryParse(ref state, ref expecteds, out result);
            if (!isMatch)
                return false;
            var reading = (Reading)state.Configuration;
            reading.First = first;
            try
            {
                result = step(reading, result);
                return true;
            }
            catch (SceneException error)
            {
                return Reading.Fail(ref state, error);
            }
        }
    }
}

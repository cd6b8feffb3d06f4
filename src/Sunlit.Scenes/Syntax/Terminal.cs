using Pidgin;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>One token of some kind, as a value. It fails without consuming, so an alternative may be tried.</summary>
internal sealed class Terminal(string label, Terminal.Match match) : Parser<Token, Value>
{
    private readonly Expected<Token> _expected = new(label);

    /// <summary>Gives false if the token is not of the kind.</summary>
    public delegate bool Match(in Token token, out Value value);

    public static Token Current(ref ParseState<Token> state) => state.HasCurrent ? state.Current : default;

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        if (match(Current(ref state), out result))
        {
            state.Advance();
            return true;
        }
        state.SetError(default, !state.HasCurrent, state.Location, null);
        expecteds.Add(_expected);
        return false;
    }
}

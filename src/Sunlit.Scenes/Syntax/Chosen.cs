using Pidgin;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>Picks a parser from the next token and the state of the reading, in one step rather than by trying each in turn.</summary>
internal sealed class Chosen(Func<Reading, Token, Parser<Token, Value>> choose) : Parser<Token, Value>
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result) =>
        choose(Reading.Of(ref state), Terminal.Current(ref state)).TryParse(ref state, ref expecteds, out result);
}

using Pidgin;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>Runs a parser, and then a step that needs the state of the reading, such as storing the value.</summary>
internal sealed class Contextual(Parser<Token, Value> parser, Func<Reading, Value, Value> step) : Parser<Token, Value>
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        if (!parser.TryParse(ref state, ref expecteds, out result))
            return false;
        result = step(Reading.Of(ref state), result);
        return true;
    }
}

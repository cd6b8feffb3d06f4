using Pidgin;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>Runs a parser so many times, for its effect.</summary>
internal sealed class Repeated(Parser<Token, Value> parser, int count) : Parser<Token, Value>
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        result = default;
        for (int i = 0; i < count; i++)
        {
            if (!parser.TryParse(ref state, ref expecteds, out result))
                return false;
        }
        return true;
    }
}

using System.Runtime.CompilerServices;
using Pidgin;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>A few numbers that make one value, such as a point or a matrix. It fails without consuming only if there are none.</summary>
internal sealed class FixedNumbers(int count, FixedNumbers.Build build) : Parser<Token, Value>
{
    private static readonly Expected<Token> ANumber = new("a number");

    public delegate Value Build(ReadOnlySpan<float> numbers);

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        var numbers = default(Sixteen);
        Span<float> span = ((Span<float>)numbers)[..count];
        ReadOnlySpan<Token> tokens = state.LookAhead(count);
        int taken = 0;
        for (; taken < tokens.Length && tokens[taken].Kind == TokenKind.Number; taken++)
            span[taken] = (float)tokens[taken].Number;
        state.Advance(taken);
        result = taken == count ? build(span) : default;
        if (taken == count)
            return true;
        state.SetError(default, !state.HasCurrent, state.Location, null);
        expecteds.Add(ANumber);
        return false;
    }

    [InlineArray(16)]
    private struct Sixteen
    {
        private float _first;
    }
}

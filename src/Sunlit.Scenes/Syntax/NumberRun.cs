using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Pidgin;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>A run of numbers, copied from Pidgin's buffer in blocks. Combinators would be ten times slower on a large mesh.</summary>
/// <param name="count">Items, not numbers; <see cref="All"/> takes as many as there are.</param>
internal sealed class NumberRun(ValueKind kind, long count, Interpolation spread = Interpolation.None) : Parser<Token, Value>
{
    public const long All = -1;
    private const int Block = 256;

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        result = kind switch
        {
            ValueKind.Whole => Value.Of(Read<int>(ref state)),
            ValueKind.Number => Value.Of(Read<float>(ref state), spread),
            ValueKind.Uv => Value.Of(Read<Vec2>(ref state), spread),
            ValueKind.Point => Value.Points(Read<Vec3>(ref state), spread),
            _ => Value.Vectors(Read<Vec3>(ref state), spread),
        };
        return true;
    }

    /// <summary>Fills the span, and gives how many numbers there were.</summary>
    public static int Fill(ref ParseState<Token> state, Span<float> numbers, bool whole = false)
    {
        Span<int> wholes = MemoryMarshal.Cast<float, int>(numbers);
        int filled = 0;
        while (filled < numbers.Length)
        {
            ReadOnlySpan<Token> tokens = state.LookAhead(Math.Min(Block, numbers.Length - filled));
            int taken = 0;
            if (whole)
            {
                for (; taken < tokens.Length && tokens[taken].IsWhole; taken++)
                    wholes[filled + taken] = (int)tokens[taken].Number;
            }
            else
            {
                for (; taken < tokens.Length && tokens[taken].Kind == TokenKind.Number; taken++)
                    numbers[filled + taken] = (float)tokens[taken].Number;
            }
            if (taken == 0)
                break;
            state.Advance(taken);
            filled += taken;
        }
        return filled;
    }

    private T[] Read<T>(ref ParseState<Token> state)
        where T : unmanaged
    {
        var reading = Reading.Of(ref state);
        int width = Unsafe.SizeOf<T>() / sizeof(float);
        long most = Math.Min(count == All ? long.MaxValue : count, 4L * Limits.Elements / width);
        T[] items = new T[count != All && reading.CouldHold(most * width) ? most : Math.Min(most, Block)];
        int filled = 0;
        while (true)
        {
            Span<float> numbers = MemoryMarshal.Cast<T, float>(items.AsSpan());
            filled += Fill(ref state, numbers[filled..], kind == ValueKind.Whole);
            if (filled < numbers.Length || items.Length == most)
                break;
            Array.Resize(ref items, (int)Math.Min(most, 2L * items.Length));
        }
        if (count == All ? filled % width != 0 : filled < count * width)
        {
            Token found = Terminal.Current(ref state);
            string advice = found.Kind == TokenKind.Word ? NumberSyntax.Advice(found.Text) : "";
            if (advice.Length == 0 && count != All && found.Kind != TokenKind.Number)
                advice = $"; '{reading.Key.Text}' needs {count * width} numbers, and has {filled}";
            throw reading.Unexpected(found, kind == ValueKind.Whole ? "a whole number" : "a number", advice);
        }
        return filled / width == items.Length ? items : items[..(filled / width)];
    }
}

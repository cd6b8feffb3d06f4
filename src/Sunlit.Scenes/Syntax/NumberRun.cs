using System.Runtime.InteropServices;
using Pidgin;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Syntax;

/// <summary>A run of numbers, copied from Pidgin's buffer in blocks. Combinators would be ten times slower on a large mesh.</summary>
/// <param name="count">Items, not numbers; <see cref="All"/> takes as many as there are.</param>
internal sealed class NumberRun(ValueKind kind, long count, Interpolation spread = Interpolation.None) : Rule
{
    public const long All = -1;

    // A whole number of rows, whether of three or of eight.
    private const int Block = 240;

    /// <summary>If it is set, the numbers come in rows of this length, each after this word.</summary>
    public (string? Word, int Length) Row { get; init; }

    /// <summary>From here on, in the run or in each row, the numbers are those of normals or UVs.</summary>
    private int FirstLoose => kind is ValueKind.Vector or ValueKind.Uv ? 0 : Row.Word == "v" ? 3 : int.MaxValue;

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        long filled;
        int width = kind is ValueKind.Whole or ValueKind.Number ? 1 : kind == ValueKind.Uv ? 2 : 3;
        result = kind switch
        {
            ValueKind.Whole => Value.Of(Read<int>(ref state, width, out filled)),
            ValueKind.Number => Value.Of(Read<float>(ref state, width, out filled), spread),
            ValueKind.Uv => Value.Of(Read<Vec2>(ref state, width, out filled), spread),
            ValueKind.Point => Value.Points(Read<Vec3>(ref state, width, out filled), spread),
            _ => Value.Vectors(Read<Vec3>(ref state, width, out filled), spread),
        };
        if (count == All ? filled % width == 0 : filled == count * width)
            return true;
        var reading = (Reading)state.Configuration;
        Token found = state.Current;
        string advice = found.Kind == TokenKind.Word ? NumberSyntax.Advice(found.Text) : "";
        if (advice.Length == 0 && count != All && found.Kind != TokenKind.Number && Row.Word is null)
            advice = $"; '{reading.Key.Text}' needs {count * width} numbers, and has {filled}";
        string expected = Row.Word is not null && filled % Row.Length == 0 ? $"'{Row.Word}' and {Row.Length} numbers"
            : kind == ValueKind.Whole ? "a whole number" : "a number";
        return Reading.Fail(ref state, reading.Unexpected(found, expected, advice));
    }

    /// <summary>Fills the span, and gives how many numbers there were.</summary>
    private static int Fill(ref ParseState<Token> state, scoped Span<float> numbers, bool whole = false)
    {
        Span<int> wholes = MemoryMarshal.Cast<float, int>(numbers);
        int filled = 0;
        while (filled < numbers.Length)
        {
            ReadOnlySpan<Token> tokens = state.LookAhead(Math.Min(Block, numbers.Length - filled));
            int taken = 0;
            for (; whole && taken < tokens.Length && tokens[taken].IsWhole; taken++)
                wholes[filled + taken] = (int)tokens[taken].Number;
            for (; !whole && taken < tokens.Length && tokens[taken].Kind == TokenKind.Number; taken++)
                numbers[filled + taken] = (float)tokens[taken].Number;
            if (taken == 0)
                break;
            state.Advance(taken);
            filled += taken;
        }
        return filled;
    }

    /// <summary>Exporters write NaN for the normal of a face with no area, and Sunflow renders the rest.</summary>
    private static bool PassNotFinite(ref ParseState<Token> state)
    {
        if (state.Current.Kind != TokenKind.Word || !NumberSyntax.IsNotFinite(state.Current.Text))
            return false;
        var reading = (Reading)state.Configuration;
        reading.Warn(Value.NotFinite, reading.At(reading.Start));
        state.Advance();
        return true;
    }

    private T[] Read<T>(ref ParseState<Token> state, int width, out long filled)
        where T : unmanaged
    {
        long most = Math.Min(count == All ? long.MaxValue : count, (Row.Word is null ? 4L : 8L) * Limits.Elements / width);
        T[] items = new T[count != All && ((Reading)state.Configuration).CouldHold(most * width) ? most : Math.Min(most, Block)];
        for (filled = 0; filled < most * width && (Row.Word is null || state.Current.Is(Row.Word));)
        {
            if (filled == items.Length * width)
                Array.Resize(ref items, (int)Math.Min(most, 2L * items.Length));
            Span<float> numbers = MemoryMarshal.Cast<T, float>(items.AsSpan())[(int)filled..];
            if (Row.Word is not null)
            {
                numbers = numbers[..Row.Length];
                state.Advance();
            }
            int taken = Fill(ref state, numbers, kind == ValueKind.Whole);
            while (taken < numbers.Length && taken >= FirstLoose && PassNotFinite(ref state))
                taken += 1 + Fill(ref state, numbers[(taken + 1)..]);
            filled += taken;
            if (taken < numbers.Length)
                break;
        }
        return filled / width == items.Length ? items : items[..(int)(filled / width)];
    }
}

/// <summary>A few numbers that make one value, such as a point or a matrix. It fails without consuming only if there are none.</summary>
internal sealed class FixedNumbers(int count, Func<ReadOnlySpan<float>, Value> build) : Rule
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out Value result)
    {
        Span<float> numbers = stackalloc float[16];
        ReadOnlySpan<Token> tokens = state.LookAhead(count);
        int filled = 0;
        for (; filled < tokens.Length && tokens[filled].Kind == TokenKind.Number; filled++)
            numbers[filled] = (float)tokens[filled].Number;
        state.Advance(filled);
        bool isWhole = filled == count;
        result = isWhole ? build(numbers) : default;
        if (!isWhole)
            expecteds.Add(new Expected<Token>("a number"));
        return isWhole || Reading.Fail(ref state);
    }
}

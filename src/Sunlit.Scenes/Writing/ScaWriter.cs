using System.Globalization;
using System.Text;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Writing;

/// <summary>Writes the stream as text, laid out as Sunflow does.</summary>
internal sealed class ScaWriter(Stream output) : IStreamWriter
{
    public void Write(string parameter, in Value value)
    {
        Put($"parameter {Quoted(parameter)} {StreamWords.Types[(int)value.Kind]}");
        if (value.IsArray)
        {
            string spread = value.Kind is ValueKind.Text or ValueKind.Whole
                ? ""
                : $" {StreamWords.Interpolations[(int)value.Interpolation]}";
            Put($"[]{spread} {value.Count}");
        }
        switch (value.Kind)
        {
            case ValueKind.Text:
                foreach (string text in value.Texts)
                    Put((value.IsArray ? "\n\t" : " ") + Quoted(text));
                break;
            case ValueKind.Flag:
                Put(value.Flag ? " true" : " false");
                break;
            case ValueKind.Whole:
                PutWholes(value.Wholes, value.IsArray);
                break;
            case ValueKind.Color:
                Put($" \"{ColorSpace.LinearName}\"");
                PutNumbers(value.Floats, 3, false);
                break;
            default:
                ReadOnlySpan<float> numbers = value.Floats;
                PutNumbers(numbers, numbers.Length / Math.Max(1, value.Count), value.IsArray);
                break;
        }
        Put("\n");
    }

    public void Write(in Statement statement)
    {
        string word = StreamWords.Statements[(int)statement.Kind], name = Quoted(statement.Name), type = Quoted(statement.Type);
        Put(statement.Kind switch
        {
            StatementKind.Reset => word,
            StatementKind.Plugin => $"{word} {type} {name}\n<code>\n{statement.Code!.Text.TrimEnd('\n')}\n</code>",
            _ => StreamWords.HasType(statement.Kind) ? $"{word} {name} {type}" : $"{word} {name}",
        });
        Put("\n\n");
    }

    private static string Quoted(string text)
    {
        if (text.AsSpan().ContainsAny("\"\r\n"))
            throw new SceneException($"a .sca file cannot hold the name '{text}', with its quote or line end; write a .scb file");
        bool bare = text.Length > 0 && text[0] is not ('#' or '%' or '<') && !text.StartsWith("//", StringComparison.Ordinal)
            && !text.StartsWith("/*", StringComparison.Ordinal) && text.All(letter => letter is > ' ' and < '\u007f' and not ('{' or '}'));
        // A name that looks like a number keeps its spelling only in quotes.
        return bare && !(text[0] is '-' or '+' or '.' || char.IsAsciiDigit(text[0])) ? text : $"\"{text}\"";
    }

    private void Put(string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private void PutWholes(int[] wholes, bool inLines)
    {
        Span<byte> digits = stackalloc byte[16];
        for (int i = 0; i < wholes.Length; i++)
        {
            output.Write(inLines && i % 3 == 0 ? "\n\t"u8 : " "u8);
            wholes[i].TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            output.Write(digits[..length]);
        }
    }

    private void PutNumbers(ReadOnlySpan<float> numbers, int width, bool inLines)
    {
        Span<byte> digits = stackalloc byte[32];
        for (int i = 0; i < numbers.Length; i++)
        {
            output.Write(inLines && i % width == 0 ? "\n\t"u8 : " "u8);
            if (width == 16 && i % width == 0)
                output.Write("row "u8);
            // The shortest digits that read back, always with a point.
            numbers[i].TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            int exponent = digits[..length].IndexOf((byte)'E') is >= 0 and int mark ? mark : length;
            output.Write(digits[..exponent]);
            output.Write(digits[..exponent].Contains((byte)'.') ? [] : ".0"u8);
            output.Write(digits[exponent..length]);
        }
    }
}

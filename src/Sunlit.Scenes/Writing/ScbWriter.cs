using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Writing;

/// <summary>Writes the stream in binary, little-endian.</summary>
internal sealed class ScbWriter(Stream output) : IStreamWriter
{
    public void Write(string parameter, in Value value)
    {
        PutLetter('p');
        PutText(parameter);
        output.Write([(byte)'t', (byte)StreamWords.TypeLetters[(int)value.Kind], (byte)(value.IsArray ? 1 : 0)]);
        if (value.IsArray && value.Kind is not (ValueKind.Text or ValueKind.Whole))
            PutLetter(StreamWords.InterpolationLetters[(int)value.Interpolation]);
        if (value.IsArray)
            PutItems([value.Count]);
        switch (value.Kind)
        {
            case ValueKind.Text:
                Array.ForEach(value.Texts, PutText);
                break;
            case ValueKind.Flag:
                output.WriteByte((byte)(value.Flag ? 1 : 0));
                break;
            case ValueKind.Whole:
                PutItems<int>(value.Wholes);
                break;
            default:
                if (value.Kind == ValueKind.Color)
                    PutText(ColorSpace.LinearName);
                PutItems(value.Floats);
                break;
        }
    }

    public void Write(in Statement statement)
    {
        if (statement.Kind >= StatementKind.Include)
            PutLetter('x');
        PutLetter(StreamWords.StatementLetters[(int)statement.Kind]);
        if (statement.Kind == StatementKind.Frame)
            PutItems([int.Parse(statement.Name, CultureInfo.InvariantCulture)]);
        string[] operands = statement.Kind switch
        {
            StatementKind.Reset or StatementKind.Frame => [],
            StatementKind.Plugin => [statement.Type, statement.Name, statement.Code!.Text],
            _ => StreamWords.HasType(statement.Kind) ? [statement.Name, statement.Type] : [statement.Name],
        };
        Array.ForEach(operands, PutText);
    }

    private void PutLetter(char letter) => output.WriteByte((byte)letter);

    private void PutText(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        PutItems([bytes.Length]);
        output.Write(bytes);
    }

    private void PutItems<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        // A span of bytes is limited to 2 GB.
        const int Block = 1 << 20;
        for (int start = 0; start < items.Length; start += Block)
            output.Write(MemoryMarshal.AsBytes(items.Slice(start, Math.Min(Block, items.Length - start))));
    }
}

using System.Text;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Gives a text file line by line, whatever its line ends, without decoding or copying it.</summary>
internal sealed class LineSource(ByteSource source)
{
    public const int LongestLine = 512 << 20;

    private int _number;

    public ByteSource Bytes => source;

    /// <summary>Leaves the line feed after a carriage return unread, where it is the first byte of binary data.</summary>
    public bool EndsAtCarriageReturn { get; set; }

    /// <summary>Reads the next line, which is valid until the one after it is read.</summary>
    public bool TryRead(out Line line)
    {
        int length, searched = 0;
        while ((length = source.Window[searched..].IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            searched = source.Window.Length;
            if (searched > LongestLine)
                throw new SceneException($"a line is longer than the limit of {LongestLine >> 20} MB", new(source.Path, _number + 1));
            if (!source.ReadMore())
            {
                line = new Line(WithPlainSpaces(source.Take(searched)), source.Path, searched > 0 ? ++_number : _number);
                return searched > 0;
            }
        }
        length += searched;
        ReadOnlySpan<byte> bytes = source.Peek(length + 2);
        source.Skip(length + (bytes[length..] is [(byte)'\r', (byte)'\n'] && !EndsAtCarriageReturn ? 2 : 1));
        line = new Line(WithPlainSpaces(bytes[..length]), source.Path, ++_number);
        return true;
    }

    /// <summary>Moves <paramref name="line"/> on, if need be, until it has a word left; false at the end of the file.</summary>
    public bool TryFindWord(ref Line line)
    {
        while (!line.HasWord())
        {
            if (!TryRead(out line))
                return false;
        }
        return true;
    }

    /// <summary>The same, where the file may not end.</summary>
    public void FindWord(ref Line line, string expected)
    {
        if (!TryFindWord(ref line))
            throw new SceneException($"the file ends where {expected} should be", new SourceLocation(source.Path, _number));
    }

    /// <summary>Reads a number, on this line or a later one.</summary>
    public float Number(ref Line line)
    {
        FindWord(ref line, "a number");
        return line.Number();
    }

    public Vec3 Vector(ref Line line) => new(Number(ref line), Number(ref line), Number(ref line));

    public int Integer(ref Line line)
    {
        FindWord(ref line, "a whole number");
        return line.Integer();
    }

    /// <summary>Text that has been through a web page or a word processor has no-break spaces.</summary>
    private static ReadOnlySpan<byte> WithPlainSpaces(ReadOnlySpan<byte> text) =>
        text.Contains((byte)0xa0) ? Encoding.UTF8.GetBytes(Line.Decode(text).Replace('\u00a0', ' ')) : text;
}

using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Scb;

/// <summary>Reads the binary form of the stream. It has no marks to find a place by, so the first error ends it.</summary>
internal sealed class ScbReader(ByteSource source, IStatementSink sink)
{
    private long _offset;

    private SourceLocation Location => new(source.Path);

    public void Read()
    {
        while (!source.Peek(1).IsEmpty && !sink.IsStopped)
        {
            char letter = ReadLetter();
            if (letter == 'p')
                sink.Set(new Parameter(ReadText(), ReadValue(), Location));
            else
                sink.Run(ReadStatement(letter));
        }
    }

    private Statement ReadStatement(char letter)
    {
        const int firstExtra = (int)StatementKind.Include;
        var kind = (StatementKind)(letter == 'x'
            ? firstExtra + Find(StreamWords.StatementLetters[firstExtra..], ReadLetter(), "statement")
            : Find(StreamWords.StatementLetters[..firstExtra], letter, "statement"));
        if (kind is StatementKind.SearchPath or StatementKind.Plugin)
        {
            string type = ReadText(), name = ReadText();
            CodeBlock? code = kind == StatementKind.Plugin ? new CodeBlock(ReadText(Limits.CodeLength), Location) : null;
            return new Statement(kind, name, type, Location) { Code = code };
        }
        string operand = kind switch
        {
            StatementKind.Reset => "",
            StatementKind.Frame => ReadWhole().ToString(CultureInfo.InvariantCulture),
            _ => ReadText(),
        };
        return new Statement(kind, operand, StreamWords.HasType(kind) ? ReadText() : "", Location);
    }

    private Value ReadValue()
    {
        Find("t", ReadLetter(), "mark of a type");
        var kind = (ValueKind)Find(StreamWords.TypeLetters, ReadLetter(), "type");
        bool isArray = ReadLetter() != 0;
        switch (kind)
        {
            case ValueKind.Flag:
                return Value.Of(ReadLetter() != 0);
            case ValueKind.Color:
                string name = ReadText();
                ColorSpace space = ColorSpace.Find(name) ?? throw Error(ColorSpace.Unknown(name));
                return Value.Of(space.ToRgb(ReadItems<float>(space.Count > 0 ? space.Count : ReadCount())));
            case ValueKind.Text:
                return isArray ? Value.Of(ReadList(ReadCount(), () => ReadText())) : Value.Of(ReadText());
            case ValueKind.Whole:
                return isArray ? Value.Of(ReadItems<int>(ReadCount())) : Value.Of(ReadWhole());
        }
        var spread = (Interpolation)(isArray ? Find(StreamWords.InterpolationLetters, ReadLetter(), "interpolation") : 0);
        int count = isArray ? ReadCount() : 1;
        return kind switch
        {
            ValueKind.Number => isArray
                ? Value.Of(ReadItems<float>(count), spread)
                : Value.Of(ReadItems<float>(1, float.IsPositiveInfinity)[0]),
            ValueKind.Uv => isArray ? Value.Of(ReadItems<Vec2>(count, _ => true), spread) : Value.Of(ReadItems<Vec2>(1)[0]),
            ValueKind.Point => isArray ? Value.Points(ReadItems<Vec3>(count), spread) : Value.Point(ReadItems<Vec3>(1)[0]),
            ValueKind.Vector => isArray ? Value.Vectors(ReadItems<Vec3>(count, _ => true), spread) : Value.Vector(ReadItems<Vec3>(1)[0]),
            _ => isArray ? Value.Of(ReadList(count, ReadMatrix), spread) : Value.Of(ReadMatrix()),
        };
    }

    private static T[] ReadList<T>(int count, Func<T> read)
    {
        var items = new List<T>();
        while (items.Count < count)
            items.Add(read());
        return [.. items];
    }

    private Transform ReadMatrix() => Value.MatrixOf(ReadItems<float>(16)) ?? throw Error(Value.NotAffine);

    /// <summary>The array starts at its full size only if the file is long enough to fill it.</summary>
    /// <param name="isAllowed">Of the numbers that are not finite. In normals and UVs they become 0.</param>
    private T[] ReadItems<T>(int count, Predicate<float>? isAllowed = null)
        where T : unmanaged
    {
        const int Block = 2048;
        int size = Unsafe.SizeOf<T>();
        var items = new T[(long)count * size <= source.Length ? count : Math.Min(count, Block)];
        for (int filled = 0; filled < count; filled += Block)
        {
            int length = Math.Min(Block, count - filled);
            if (filled == items.Length)
                Array.Resize(ref items, (int)Math.Min(count, 2L * filled));
            Span<byte> bytes = MemoryMarshal.AsBytes(items.AsSpan(filled, length));
            Take(length * size).CopyTo(bytes);
            if (typeof(T) == typeof(int))
                continue;
            foreach (ref float number in MemoryMarshal.Cast<byte, float>(bytes))
            {
                if (float.IsFinite(number))
                    continue;
                if (isAllowed?.Invoke(number) != true)
                    throw Error("a number must be finite");
                if (typeof(T) == typeof(float))
                    continue;
                number = 0f;
                sink.Report(Diagnostic.Warning(Value.NotFinite, new SourceLocation(source.Path)));
            }
        }
        return items;
    }

    private int Find(string letters, char letter, string what) =>
        letters.IndexOf(letter) is >= 0 and int index ? index : throw Error($"0x{(int)letter:x2} is no {what} of the .scb format");

    private char ReadLetter() => (char)Take(1)[0];

    private int ReadWhole() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    private int ReadCount(int limit = 3 * Limits.Elements)
    {
        int count = ReadWhole();
        return count >= 0 && count <= limit ? count : throw Error($"a count of {count} is negative or over the limit of {limit}");
    }

    private string ReadText(int limit = Limits.WordLength) => WordTable.Decode(Take(ReadCount(limit)));

    private ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> bytes = source.Take(count);
        _offset += bytes.Length;
        return bytes.Length == count ? bytes : throw Error("the file ends in the middle of a statement");
    }

    private SceneException Error(string message) => source.Error($"at byte {_offset}: {message}");
}

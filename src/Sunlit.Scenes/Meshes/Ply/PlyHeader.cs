using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Ply;

internal enum PlyFormat
{
    Text,
    LittleEndian,
    BigEndian,
}

internal enum PlyType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Float32,
    Float64,
}

/// <summary>One value of an element, or a list of them if there is a type for its length.</summary>
internal sealed record PlyProperty(string Name, PlyType Type, PlyType? LengthType);

internal sealed record PlyElement(string Name, int Count, List<PlyProperty> Properties, SourceLocation Location);

/// <summary>What a PLY file says that it holds.</summary>
internal sealed class PlyHeader
{
    private const int MostDeclarations = 4096;

    public PlyFormat Format { get; private set; }

    public List<PlyElement> Elements { get; } = [];

    /// <summary>The pictures named by MeshLab's <c>comment TextureFile</c>, among which a face's <c>texnumber</c> chooses.</summary>
    public List<(string Name, SourceLocation Location)> Textures { get; } = [];

    public static PlyHeader Read(LineSource lines)
    {
        lines.EndsAtCarriageReturn = lines.Bytes.Peek(5) is [_, _, _, (byte)'\r', not (byte)'\n'];
        if (!lines.TryRead(out Line line) || !Ascii.EqualsIgnoreCase(line.Word(), "ply"u8))
            throw lines.Bytes.Error("this is not a PLY file: it does not begin with 'ply'");
        var header = new PlyHeader();
        for (int declarations = 0; ; line.SkipRest())
        {
            lines.FindWord(ref line, "'end_header'");
            string keyword = Line.Decode(line.Word());
            if (keyword == "end_header")
                return header;
            if (keyword is "element" or "property" && ++declarations > MostDeclarations)
                throw line.Error($"the header has more than the limit of {MostDeclarations} elements and properties");
            header.ReadLine(keyword, ref line);
        }
    }

    private void ReadLine(string keyword, ref Line line)
    {
        if (keyword == "format")
        {
            ReadOnlySpan<byte> word = line.Word();
            Format = Line.Decode(word) switch
            {
                "ascii" => PlyFormat.Text,
                "binary_little_endian" => PlyFormat.LittleEndian,
                "binary_big_endian" => PlyFormat.BigEndian,
                _ => throw line.Expected("ascii, binary_little_endian or binary_big_endian", word),
            };
        }
        else if (keyword == "element")
        {
            string name = Line.Decode(line.Word());
            Elements.Add(new PlyElement(name, MeshData.Checked(line.Integer(), "elements", line.Location), [], line.Location));
        }
        else if (keyword == "property")
        {
            if (Elements.Count == 0)
                throw line.Error("a property comes before any element");
            ReadOnlySpan<byte> word = line.Word();
            PlyType? lengthType = word.SequenceEqual("list"u8) ? Type(line.Word(), line) : null;
            PlyType type = Type(lengthType is null ? word : line.Word(), line);
            Elements[^1].Properties.Add(new PlyProperty(Line.Decode(line.Word()), type, lengthType));
        }
        else if (keyword == "comment" && Ascii.EqualsIgnoreCase(line.Word(), "TextureFile"u8))
        {
            Textures.Add((line.Rest(), line.Location));
        }
    }

    private static PlyType Type(ReadOnlySpan<byte> word, in Line line) => Line.Decode(word) switch
    {
        "char" or "int8" => PlyType.Int8,
        "uchar" or "uint8" => PlyType.UInt8,
        "short" or "int16" => PlyType.Int16,
        "ushort" or "uint16" => PlyType.UInt16,
        "int" or "int32" => PlyType.Int32,
        "uint" or "uint32" => PlyType.UInt32,
        "float" or "float32" => PlyType.Float32,
        "double" or "float64" => PlyType.Float64,
        _ => throw line.Expected("a type such as float, int or uchar", word),
    };
}

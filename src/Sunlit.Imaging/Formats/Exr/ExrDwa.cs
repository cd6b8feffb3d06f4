using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>
/// OpenEXR's DWAA and DWAB. Rules sort the channels by name: colour goes through a cosine transform as in JPEG, alpha is kept as runs,
/// and the rest is deflated. Each kind has sections of its own, which its channels use up in order.
/// </summary>
internal static class ExrDwa
{
    private static readonly Rule[] FirstRules =
    [
        .. new[] { "r red", "g grn green", "b blu blue", "y by ry" }.SelectMany((names, color) =>
            names.Split(' ').Select(name => new Rule(name, true, ExrSampleType.Half, Scheme.Cosines, color < 3 ? color : -1))),
        .. Enum.GetValues<ExrSampleType>().Select(type => new Rule("a", true, type, Scheme.Runs, -1)),
    ];

    private enum Scheme
    {
        Deflated = 0,
        Cosines = 1,
        Runs = 2,
    }

    public static void Decompress(ReadOnlySpan<byte> stored, ExrBlock block, Span<byte> planes)
    {
        var reader = new ByteReader(stored);

        // Padding to whole squares can make 64 coefficients of one sample.
        long limit = Math.Min(2L * planes.Length + 128L * block.Channels.Sum(each => block.WidthOf(each) + block.HeightOf(each)), 1 << 29);
        int[] counts = new int[11];
        for (int i = 0; i < counts.Length; i++)
            counts[i] = reader.Int32() is >= 0 and int count && reader.Int32() == 0 && count <= limit ? count : throw Damaged();
        if (counts is not [<= 2 and int version, int plainSize, int plainStored, int detailStored, int meansStored, int runsStored,
            int runsSize, int runsExpanded, int detailCount, int meanCount, int isDetailDeflated])
        {
            throw new InvalidDataException("its DWA compression is of a later version than can be read");
        }

        Rule[] rules = version < 2 ? FirstRules : ReadRules(new ByteReader(reader.Take(reader.UInt16() - 2)));
        Rule?[] chosen = Array.ConvertAll(block.Channels, channel => Array.FindLast(rules, rule => rule.Matches(channel)));
        var plain = new ByteReader(Zlib.Inflate(reader.Take(plainStored), plainSize));
        byte[] detail = isDetailDeflated == 1 ? Zlib.Inflate(reader.Take(detailStored), 2 * detailCount) : new byte[2 * detailCount];
        if (isDetailDeflated != 1 && detailStored > 0)
            PizHuffman.Decode(reader.Take(detailStored), MemoryMarshal.Cast<byte, ushort>(detail.AsSpan()));
        byte[] means = new byte[2 * meanCount];
        ExrZip.Restore(Zlib.Inflate(reader.Take(meansStored), means.Length), means);
        byte[] expanded = new byte[runsExpanded];
        ExrZip.ExpandRuns(Zlib.Inflate(reader.Take(runsStored), runsSize), expanded);

        var runs = new ByteReader(expanded);
        for (int index = 0; index < chosen.Length; index++)
        {
            Span<byte> plane = planes[block.PlaneOf(index)];
            if (chosen[index]?.Scheme is Scheme.Runs)
                JoinBytes(runs.Take(plane.Length), block.Channels[index].Size, plane);
            else if (chosen[index]?.Scheme is not Scheme.Cosines)
                plain.Take(plane.Length).CopyTo(plane);
        }
        var details = new ByteReader(detail);
        var meansLeft = new ByteReader(means);
        foreach (int[] group in Groups(block.Channels, chosen))
            DwaSquares.Read(ref meansLeft, ref details, block, group, planes);
    }

    private static InvalidDataException Damaged() => ReadLimits.Damaged("its pixels do not decompress");

    private static Rule[] ReadRules(ByteReader reader)
    {
        List<Rule> rules = [];
        while (!reader.Rest.IsEmpty)
        {
            string suffix = reader.TextUntil(0);
            int bits = reader.Byte();
            rules.Add(new Rule(suffix, (bits & 1) != 0, (ExrSampleType)reader.Byte(), (Scheme)(bits >> 2 & 3), (bits >> 4) - 1));
        }
        return [.. rules];
    }

    /// <summary>First the layers that have red, green and blue, which are stored as luma and chroma, and then each other channel.</summary>
    private static IEnumerable<int[]> Groups(ExrChannel[] channels, Rule?[] rules)
    {
        int[] lossy = [.. Enumerable.Range(0, channels.Length).Where(index => rules[index]?.Scheme is Scheme.Cosines)];
        int[][] colors =
        [
            .. lossy.GroupBy(index => channels[index].Layer)
                .OrderBy(layer => layer.Key, StringComparer.Ordinal)
                .Select(layer => Enumerable.Range(0, 3).Select(color => layer.LastOrDefault(index => rules[index]!.Color == color, -1)))
                .Where(found => !found.Contains(-1)
                    && found.DistinctBy(index => (channels[index].StepX, channels[index].StepY)).Count() == 1)
                .Select(found => found.ToArray()),
        ];
        return colors.Concat(lossy.Except(colors.SelectMany(group => group)).Select(index => new[] { index }));
    }

    /// <summary>The first bytes of all samples come first, then the second.</summary>
    private static void JoinBytes(ReadOnlySpan<byte> split, int size, Span<byte> plane)
    {
        for (int part = 0, next = 0; part < size; part++)
        {
            for (int i = part; i < plane.Length; i += size)
                plane[i] = split[next++];
        }
    }

    /// <param name="Color">0 for red, 1 for green, 2 for blue, or else -1.</param>
    private sealed record Rule(string Suffix, bool IgnoresCase, ExrSampleType Type, Scheme Scheme, int Color)
    {
        public bool Matches(ExrChannel channel) => channel.Type == Type
            && channel.Suffix.Equals(Suffix, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }
}

/// <summary>DWA's lossy channels: squares of 8 x 8 cosine coefficients, of values that are bent to be even to the eye.</summary>
internal static class DwaSquares
{
    private const int Side = 8;
    private const int Area = Side * Side;

    /// <summary>JPEG's order: along the diagonals, up and down in turn.</summary>
    private static readonly int[] Zigzag = [.. Enumerable.Range(0, Area)
        .OrderBy(place => place / Side + place % Side)
        .ThenBy(place => (place / Side + place % Side) % 2 == 0 ? -place : place)];

    /// <summary>By frequency, then by place.</summary>
    private static readonly float[] Cosines = [.. Enumerable.Range(0, Area)
        .Select(i => (float)(i < Side ? Math.Sqrt(0.125) : Math.Cos((2 * (i % Side) + 1) * (i / Side) * Math.PI / 16) / 2))];

    private static readonly Half[] Linear = [.. Enumerable.Range(0, 1 << 16)
        .Select(bits => (float)BitConverter.UInt16BitsToHalf((ushort)bits))
        .Select(bent => (Half)(!float.IsFinite(bent) ? 0
            : MathF.CopySign(Math.Abs(bent) <= 1 ? MathF.Pow(Math.Abs(bent), 2.2f) : MathF.Exp(2.2f * (Math.Abs(bent) - 1)), bent)))];

    public static void Read(ref ByteReader means, ref ByteReader details, ExrBlock block, int[] group, Span<byte> planes)
    {
        int width = block.WidthOf(block.Channels[group[0]]);
        int height = block.HeightOf(block.Channels[group[0]]);
        int across = (width + Side - 1) / Side;
        int count = across * ((height + Side - 1) / Side);
        ReadOnlySpan<Half> firsts = MemoryMarshal.Cast<byte, Half>(means.Take(2 * count * group.Length));
        Range[] places = Array.ConvertAll(group, block.PlaneOf);
        var square = new Vector3[Area];
        var turned = new Vector3[Area];
        for (int index = 0; index < count; index++)
        {
            Array.Clear(square);
            for (int part = 0; part < group.Length; part++)
            {
                square[0][part] = (float)firsts[part * count + index];
                ReadDetail(ref details, square, part);
            }
            TransformRowsIntoColumns(square, turned);
            TransformRowsIntoColumns(turned, square);
            for (int i = 0; i < Area; i++)
            {
                (int x, int y) = (index % across * Side + i % Side, index / across * Side + i / Side);
                Vector3 color = group.Length == 3 ? FromLumaAndChroma(square[i]) : square[i];
                for (int part = 0; part < group.Length && x < width && y < height; part++)
                    Store((Half)color[part], block.Channels[group[part]], group.Length == 3, planes[places[part]], y * width + x);
            }
        }
    }

    /// <summary>A word whose high byte is 255 stands for as many zeros as its low byte says, or with 0 for all that are left.</summary>
    private static void ReadDetail(ref ByteReader details, Vector3[] square, int part)
    {
        for (int next = 1; next < Area;)
        {
            ushort word = details.UInt16();
            if (word >= 0xFF00)
                next += word == 0xFF00 ? Area : word & 0xFF;
            else
                square[Zigzag[next++]][part] = (float)BitConverter.UInt16BitsToHalf(word);
        }
    }

    private static void TransformRowsIntoColumns(Vector3[] source, Vector3[] target)
    {
        for (int i = 0; i < Area; i++)
        {
            Vector3 sum = Vector3.Zero;
            for (int frequency = 0; frequency < Side; frequency++)
                sum += source[i % Side * Side + frequency] * Cosines[frequency * Side + i / Side];
            target[i] = sum;
        }
    }

    private static Vector3 FromLumaAndChroma(Vector3 stored) =>
        new(stored.X + 1.5747f * stored.Z, stored.X - 0.1873f * stored.Y - 0.4682f * stored.Z, stored.X + 1.8556f * stored.Y);

    private static void Store(Half bent, ExrChannel channel, bool isColor, Span<byte> plane, int index)
    {
        Half value = channel.IsPerceptual && !isColor ? bent : Linear[BitConverter.HalfToUInt16Bits(bent)];
        if (channel.Type == ExrSampleType.Half)
            MemoryMarshal.Cast<byte, Half>(plane)[index] = value;
        else
            MemoryMarshal.Cast<byte, float>(plane)[index] = (float)value;
    }
}

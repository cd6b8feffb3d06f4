using System.Numerics;
using System.Runtime.InteropServices;
using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>How one number is stored, by Draco's codes.</summary>
internal enum DracoNumber
{
    SignedByte = 1,
    Byte,
    SignedShort,
    Short,
    SignedInteger,
    Integer,
    SignedLong,
    Long,
    Float,
    Double,
    Flag,
}

internal enum DracoCoding
{
    Raw,
    Whole,
    Quantized,
    Normal,
}

/// <summary>One kind of value that every point has. The file gives each step of reading for a whole group of them.</summary>
internal sealed class DracoAttribute
{
    private int[] _wholes = [];
    private ReadOnlyMemory<byte> _values;

    public DracoAttribute(PackedBytes data)
    {
        (IsPosition, Number, Width) = (data.Byte() == 0, (DracoNumber)data.Byte(), data.Byte());
        // Whether whole numbers stand for fractions is for the glTF accessor to say.
        data.Byte();
        Id = data.Varying();
        Require(Width > 0 && Number is >= DracoNumber.SignedByte and <= DracoNumber.Flag, "has an attribute of no known type");
    }

    public uint Id { get; }
    public bool IsPosition { get; }
    public DracoNumber Number { get; }
    public int Width { get; }
    public DracoCoding Coding { get; set; }

    /// <summary>The values, one for each point and tightly packed.</summary>
    public byte[] Bytes { get; private set; } = [];

    private int Size => Number switch
    {
        DracoNumber.SignedByte or DracoNumber.Byte or DracoNumber.Flag => 1,
        DracoNumber.SignedShort or DracoNumber.Short => 2,
        DracoNumber.SignedLong or DracoNumber.Long or DracoNumber.Double => 8,
        _ => 4,
    };

    public WholeVector Quantized(int value) => new(_wholes[3 * value], _wholes[3 * value + 1], _wholes[3 * value + 2]);

    public void ReadValues(PackedBytes data, int count, ValueOrder? order, Func<int, WholeVector>? positionAt)
    {
        const int Unpredicted = 0xfe, Preceding = 0, Parallelogram = 1, Parallelograms = 4, SimilarTriangle = 5, FaceNormals = 6;
        const int Wrapped = 1, OnOctahedron = 3;
        RequireRoom(count, 16 * Width);
        if (Coding == DracoCoding.Raw)
        {
            _values = data.Take((long)count * Width * Size);
            return;
        }
        bool isNormal = Coding == DracoCoding.Normal;
        int method = data.Byte(), width = isNormal ? 2 : Width;
        Require(method == Unpredicted || data.Byte() == (isNormal ? OnOctahedron : Wrapped), "has an unknown kind of correction");
        _wholes = data.Byte() > 0 ? Entropy.ReadSymbols(data, count, width) : ReadPlain(data, count * width);
        if (method == Unpredicted || !isNormal)
        {
            foreach (ref int whole in _wholes.AsSpan())
                whole = Signed((uint)whole);
        }
        if (method == Unpredicted)
            return;

        NormalGrid? grid = isNormal ? ReadGrid(data) : null;
        var predictors = new Predictors(_wholes, width, order, positionAt);
        Predictor predict = (method, grid) switch
        {
            (Preceding, _) => predictors.Preceding,
            (Parallelogram, null) => predictors.Parallelogram,
            (Parallelograms, null) => predictors.Parallelograms(data),
            (SimilarTriangle, null) => predictors.SimilarTriangle(data),
            (FaceNormals, not null) => predictors.FaceNormals(data, grid),
            _ => throw new InvalidDataException("has a prediction that Draco 2.2 does not have"),
        };
        (int least, int most) = isNormal ? default : (data.Fixed(4), data.Fixed(4));
        Require(least <= most, "has an empty range of values");
        Span<int> guess = new int[width];
        for (int index = 0; index < count; index++)
        {
            predict(index, guess);
            if (grid is not null)
                grid.Correct(guess, _wholes.AsSpan(index * width, width));
            else
                CorrectWithin(least, most, guess, _wholes.AsSpan(index * width, width));
        }
    }

    /// <summary>Turns the whole numbers into what they stand for, and gives each point its own.</summary>
    public void ReadScale(PackedBytes data, int[] valueOfPoint)
    {
        bool suits = Coding switch
        {
            DracoCoding.Raw => true,
            DracoCoding.Whole => Number <= DracoNumber.Integer,
            _ => Number == DracoNumber.Float && (Coding == DracoCoding.Quantized || (Coding == DracoCoding.Normal && Width == 3)),
        };
        Require(suits, "has an attribute whose code does not suit its type");
        RequireRoom(valueOfPoint.Length, 16 * Width);
        ReadOnlySpan<byte> values = Coding switch
        {
            DracoCoding.Raw => _values.Span,
            DracoCoding.Whole when Size == 1 => Array.ConvertAll(_wholes, whole => (byte)whole),
            DracoCoding.Whole when Size == 2 => MemoryMarshal.AsBytes<short>(Array.ConvertAll(_wholes, whole => (short)whole)),
            DracoCoding.Whole => MemoryMarshal.AsBytes<int>(_wholes),
            DracoCoding.Quantized => MemoryMarshal.AsBytes<float>(Dequantize(data)),
            _ => MemoryMarshal.AsBytes<Vector3>(Directions(new NormalGrid(data.Byte()))),
        };
        int stride = Width * Size;
        Bytes = new byte[checked(valueOfPoint.Length * stride)];
        for (int point = 0; point < valueOfPoint.Length; point++)
            values.Slice(valueOfPoint[point] * stride, stride).CopyTo(Bytes.AsSpan(point * stride));
    }

    private static int[] ReadPlain(PackedBytes data, int count)
    {
        int size = data.Byte();
        Require(size is >= 1 and <= 4 && (long)count * size <= data.Rest.Length, "is cut short");
        return [.. Enumerable.Range(0, count).Select(_ => data.Fixed(size))];
    }

    /// <summary>The greatest cell, and then the middle one, which follows from it.</summary>
    private static NormalGrid ReadGrid(PackedBytes data)
    {
        var grid = new NormalGrid(BitOperations.Log2((uint)data.Fixed(4)) + 1);
        data.Take(4);
        return grid;
    }

    private static void CorrectWithin(int least, int most, ReadOnlySpan<int> guess, Span<int> error)
    {
        for (int part = 0, span = most - least + 1; part < error.Length; part++)
        {
            int value = Math.Clamp(guess[part], least, most) + error[part];
            error[part] = value > most ? value - span : value < least ? value + span : value;
        }
    }

    private float[] Dequantize(PackedBytes data)
    {
        float[] least = [.. Enumerable.Range(0, Width).Select(_ => data.Single())];
        (float range, int bits) = (data.Single(), data.Byte());
        Require(bits is >= 1 and <= 30, "has values of an impossible precision");
        float step = range / ((1 << bits) - 1);
        var numbers = new float[_wholes.Length];
        for (int index = 0; index < numbers.Length; index++)
            numbers[index] = _wholes[index] * step + least[index % Width];
        return numbers;
    }

    private Vector3[] Directions(NormalGrid grid)
    {
        var directions = new Vector3[_wholes.Length / 2];
        for (int index = 0; index < directions.Length; index++)
            directions[index] = grid.Direction(_wholes[2 * index], _wholes[2 * index + 1]);
        return directions;
    }
}

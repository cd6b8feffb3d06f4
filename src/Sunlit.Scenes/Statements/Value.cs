using System.Runtime.InteropServices;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Statements;

/// <summary>
/// A parameter's value: one item or an array. Small items are held in place, so that a scene of a million statements makes little
/// garbage. A single item reads as an array of one, and the other way round.
/// </summary>
internal readonly struct Value
{
    public const string NotAffine = "a matrix's last row must be 0 0 0 1; are 'row' and 'col' mixed up?";
    public const string NotFinite = "some normals or UVs are not finite numbers, and are taken as 0";

    private readonly Vec3 _triple;

    private Value(ValueKind kind, Vec3 triple, object? reference = null, Interpolation interpolation = Interpolation.None)
    {
        Kind = kind;
        _triple = triple;
        Reference = reference;
        Interpolation = interpolation;
    }

    public ValueKind Kind { get; }
    public Interpolation Interpolation { get; }

    /// <summary>The string, array, matrix or element.</summary>
    public object? Reference { get; }

    public bool IsArray => Reference is Array;
    public bool IsInfinite => Kind == ValueKind.Number && float.IsInfinity(_triple.X);
    public int Count => Reference is Array items ? items.Length : 1;

    public bool Flag => _triple.X != 0f;
    public int Whole => Reference is int[] items ? items[0] : (int)_triple.X << 16 | (int)_triple.Y;
    public float Number => Kind == ValueKind.Whole ? Whole : Reference is float[] items ? items[0] : _triple.X;
    public string Text => Reference as string ?? ((string[])Reference!)[0];
    public Vec3 Triple => Reference is Vec3[] items ? items[0] : _triple;
    public Rgb Color => new(_triple.X, _triple.Y, _triple.Z);
    public Transform Matrix => Reference is Transform[] items ? items[0] : (Transform)Reference!;

    public string[] Texts => Reference as string[] ?? [Text];
    public int[] Wholes => Reference as int[] ?? [Whole];
    public float[] Numbers => Reference as float[] ?? (Reference is int[] items ? Array.ConvertAll(items, item => (float)item) : [Number]);
    public Vec3[] Triples => Reference as Vec3[] ?? [_triple];
    public Vec2[] Pairs => Reference as Vec2[] ?? [new Vec2(_triple.X, _triple.Y)];
    public Transform[] Matrices => Reference as Transform[] ?? [Matrix];

    /// <summary>All the numbers of a value that is made of them, with matrices row by row.</summary>
    public ReadOnlySpan<float> Floats => Kind switch
    {
        ValueKind.Number => Numbers,
        ValueKind.Uv => MemoryMarshal.Cast<Vec2, float>(Pairs),
        ValueKind.Matrix => Matrices.SelectMany(Rows).ToArray(),
        _ => MemoryMarshal.Cast<Vec3, float>(Triples),
    };

    public static Value Of(bool flag) => new(ValueKind.Flag, new Vec3(flag ? 1f : 0f, 0f, 0f));

    // Each half of a whole number fits a float exactly.
    public static Value Of(int whole) => new(ValueKind.Whole, new Vec3(whole >> 16, whole & 0xFFFF, 0f));

    public static Value Of(float number) => new(ValueKind.Number, new Vec3(number, 0f, 0f));
    public static Value Of(string text) => new(ValueKind.Text, default, text);
    public static Value Of(Rgb color) => new(ValueKind.Color, new Vec3(color.R, color.G, color.B));
    public static Value Of(Rgb color, object? spectrum) => new(ValueKind.Color, new Vec3(color.R, color.G, color.B), spectrum);
    public static Value Of(Vec2 uv) => new(ValueKind.Uv, new Vec3(uv.X, uv.Y, 0f));
    public static Value Of(Transform matrix) => new(ValueKind.Matrix, default, matrix);
    public static Value Point(Vec3 point) => new(ValueKind.Point, point);
    public static Value Vector(Vec3 vector) => new(ValueKind.Vector, vector);
    public static Value Element(object? element) => new(ValueKind.Element, default, element);

    public static Value Of(string[] texts) => new(ValueKind.Text, default, texts);
    public static Value Of(int[] wholes) => new(ValueKind.Whole, default, wholes);
    public static Value Of(float[] numbers, Interpolation spread = Interpolation.None) => new(ValueKind.Number, default, numbers, spread);
    public static Value Of(Vec2[] uvs, Interpolation spread) => new(ValueKind.Uv, default, uvs, spread);
    public static Value Of(Transform[] matrices, Interpolation spread) => new(ValueKind.Matrix, default, matrices, spread);
    public static Value Points(Vec3[] points, Interpolation spread = Interpolation.Vertex) => new(ValueKind.Point, default, points, spread);
    public static Value Vectors(Vec3[] vectors, Interpolation spread) => new(ValueKind.Vector, default, vectors, spread);

    /// <summary>Gives null if the last row is not 0 0 0 1, rounding aside.</summary>
    public static Transform? MatrixOf(ReadOnlySpan<float> entries, int columnStride = 1, int rowStride = 4)
    {
        static Vec3 Column(ReadOnlySpan<float> from, int stride) => new(from[0], from[stride], from[2 * stride]);
        for (int column = 0; column < 4; column++)
        {
            if (!(MathF.Abs(entries[3 * rowStride + column * columnStride] - (column == 3 ? 1f : 0f)) <= 1e-3f))
                return null;
        }
        return new Transform(
            Column(entries, rowStride),
            Column(entries[columnStride..], rowStride),
            Column(entries[(2 * columnStride)..], rowStride),
            Column(entries[(3 * columnStride)..], rowStride));
    }

    private static float[] Rows(Transform matrix) =>
    [
        matrix.X.X, matrix.Y.X, matrix.Z.X, matrix.Origin.X,
        matrix.X.Y, matrix.Y.Y, matrix.Z.Y, matrix.Origin.Y,
        matrix.X.Z, matrix.Y.Z, matrix.Z.Z, matrix.Origin.Z,
        0f, 0f, 0f, 1f,
    ];
}

/// <summary>The types of the .sca stream, and a reference to something that is already bound.</summary>
internal enum ValueKind : byte
{
    Text,
    Flag,
    Whole,
    Number,
    Color,
    Point,
    Vector,
    Uv,
    Matrix,
    Element,
}

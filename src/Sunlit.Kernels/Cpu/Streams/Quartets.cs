using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>The results of <see cref="Triangle.Cross{TLane}"/>, with four lanes for each ray's four triangles.</summary>
internal struct QuartetFindings
{
    public VectorLanes Inside;
    public VectorLanes Scaled;
    public VectorLanes U;
    public VectorLanes V;
    public VectorLanes Determinant;

    /// <summary>One triangle's distance and coordinates, given the address of its lane of <see cref="Inside"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static unsafe float Read(float* lane, out float u, out float v)
    {
        float scale = 1f / lane[4 * VectorLanes.Width];
        u = lane[2 * VectorLanes.Width] * scale;
        v = lane[3 * VectorLanes.Width] * scale;
        return lane[VectorLanes.Width] * scale;
    }
}

/// <summary>A ray that stands at a leaf.</summary>
internal unsafe interface IRayAtLeaf
{
    Triangle* Leaf { get; }

    /// <summary>Its origin, speed, direction and limit.</summary>
    float* Words { get; }
}

/// <summary>As many of <see cref="TriangleQuartet"/>'s tests in one as the lanes hold, each for a ray of its own.</summary>
internal static unsafe class Quartets
{
    public static int Rays
    {
        [MethodImpl(Inline.Always)]
        get => VectorLanes.Width / TriangleQuartet.Size;
    }

    /// <summary>Repeats the last ray of a list, so that it can be tested in whole groups.</summary>
    [MethodImpl(Inline.Always)]
    public static void Pad<TRay>(TRay** end) where TRay : unmanaged => end[0] = end[1] = end[2] = end[-1];

    /// <param name="findings">Null if the mask of the triangles that are crossed will do.</param>
    [MethodImpl(Inline.Always)]
    public static VectorLanes Cross<TRay>(TRay** rays, QuartetFindings* findings) where TRay : unmanaged, IRayAtLeaf
    {
        TRay* a = rays[0], b = rays[1 % Rays], c = rays[2 % Rays], d = rays[3 % Rays];
        var own = new Places(a->Words, b->Words, c->Words, d->Words);
        var leaves = new Places((float*)a->Leaf, (float*)b->Leaf, (float*)c->Leaf, (float*)d->Leaf);
        Floats start = own.Load(0);
        leaves.Columns(0, out Floats x, out Floats y, out Floats z, out Floats firstX);
        var offset = new Triple(Register.Spread(start, 0x00) - x, Register.Spread(start, 0x55) - y, Register.Spread(start, 0xAA) - z);
        Floats error = (Simd.Abs(offset.X) + Simd.Abs(offset.Y) + Simd.Abs(offset.Z)) * Register.Spread(start, 0xFF);
        leaves.Columns(4, out y, out z, out Floats secondX, out Floats secondY);
        var first = new Triple(firstX, y, z);
        leaves.Columns(8, out z, out Floats tolerance, out _, out _);
        var second = new Triple(secondX, secondY, z);
        error *= tolerance;

        Floats way = own.Load(4);
        var direction = new Triple(Register.Spread(way, 0x00), Register.Spread(way, 0x55), Register.Spread(way, 0xAA));
        Triple across = direction.Cross(second);
        Floats signed = first.Dot(across), sign = signed & Simd.Create(-0f), determinant = signed ^ sign;
        Floats u = offset.Dot(across) ^ sign;
        Triple lever = offset.Cross(first);
        Floats v = direction.Dot(lever) ^ sign, scaled = second.Dot(lever) ^ sign;
        Floats margin = Native.Min(Native.Min(Native.Min(u, v), determinant - u - v) + error, scaled);
        var inside = new VectorLanes(
            Simd.GreaterThan<float>(margin, Floats.Zero) & Simd.LessThan<float>(scaled, Register.Spread(way, 0xFF) * determinant));
        if (findings == null)
            return inside;
        findings->Scaled = new(scaled);
        findings->U = new(u);
        findings->V = new(v);
        findings->Determinant = new(determinant);
        return findings->Inside = inside;
    }

    /// <summary>An address for each ray.</summary>
    [method: MethodImpl(Inline.Always)]
    private readonly struct Places(float* a, float* b, float* c, float* d)
    {
        [MethodImpl(Inline.Always)]
        public Floats Load(int word) => Register.Fours(a + word, b + word, c + word, d + word);

        /// <summary>Four consecutive words of each triangle.</summary>
        [MethodImpl(Inline.Always)]
        public void Columns(int word, out Floats x, out Floats y, out Floats z, out Floats w)
        {
            const int Next = 12;
            x = Load(word);
            y = Load(word + Next);
            z = Load(word + 2 * Next);
            w = Load(word + 3 * Next);
            Register.Transpose(ref x, ref y, ref z, ref w);
        }
    }

    [method: MethodImpl(Inline.Always)]
    private readonly struct Triple(Floats x, Floats y, Floats z)
    {
        public readonly Floats X = x, Y = y, Z = z;

        [MethodImpl(Inline.Always)]
        public Floats Dot(in Triple other) => Native.MultiplyAdd(X, other.X, Native.MultiplyAdd(Y, other.Y, Z * other.Z));

        [MethodImpl(Inline.Always)]
        public Triple Cross(in Triple other) => new(
            Native.MultiplySubtract(Y, other.Z, Z * other.Y),
            Native.MultiplySubtract(Z, other.X, X * other.Z),
            Native.MultiplySubtract(X, other.Y, Y * other.X));
    }
}

namespace Sunlit.Kernels.Maths;

/// <summary>Three orthonormal axes. On a surface, W is the normal.</summary>
internal readonly record struct Frame(Vec3 U, Vec3 V, Vec3 W)
{
    /// <summary>
    /// The frame about a unit vector. Bump maps and Ward highlights show the choice of V, ties included, so it is Sunflow's.
    /// </summary>
    [MethodImpl(Inline.Always)]
    public static Frame About(Vec3 w)
    {
        float x = MathF.Abs(w.X), y = MathF.Abs(w.Y), z = MathF.Abs(w.Z);

        // V is square to the axis along which W is smallest. Arithmetic picks it, since a branch here is a coin toss.
        int alongX = (x < y ? 1 : 0) & (x < z ? 1 : 0), alongY = (1 - alongX) & (y < z ? 1 : 0);
        float first = ZeroOrOne(alongX), second = ZeroOrOne(alongY), third = 1f - first - second;
        Vec3 v = new(second * w.Z + third * w.Y, first * w.Z - third * w.X, -first * w.Y - second * w.X);
        v *= 1f / MathF.Sqrt(v.LengthSquared + 1e-30f);
        return new Frame(Vec3.Cross(v, w), v, w);
    }

    /// <summary>The frame about a unit vector whose V leans towards <paramref name="hint"/>, unless that is zero or parallel.</summary>
    [MethodImpl(Inline.Always)]
    public static Frame About(Vec3 w, Vec3 hint)
    {
        Vec3 across = Vec3.Cross(hint.Normalized(), w);
        if (across.LengthSquared < 1e-12f)
            return About(w);
        Vec3 u = across.Normalized();
        return new Frame(u, Vec3.Cross(w, u), w);
    }

    [MethodImpl(Inline.Always)]
    public Vec3 ToWorld(Vec3 local) => U * local.X + V * local.Y + W * local.Z;

    [MethodImpl(Inline.Always)]
    public Vec3 ToLocal(Vec3 world) => new(Vec3.Dot(world, U), Vec3.Dot(world, V), Vec3.Dot(world, W));

    /// <summary>From the bits, because ILGPU miscompiles the conversion of a comparison's result to a float.</summary>
    [MethodImpl(Inline.Always)]
    private static float ZeroOrOne(int bit) => BitConverter.Int32BitsToSingle(bit * 0x3F800000);
}

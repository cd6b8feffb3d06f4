namespace Sunlit.Kernels.Maths;

/// <summary>Three orthonormal axes. On a surface, W is the normal.</summary>
internal readonly record struct Frame(Vec3 U, Vec3 V, Vec3 W)
{
    /// <summary>The frame about a unit vector. Bump maps and Ward highlights show the choice of V, ties included, so it is Sunflow's.</summary>
    [MethodImpl(Inline.Always)]
    public static Frame About(Vec3 w)
    {
        float x = MathF.Abs(w.X), y = MathF.Abs(w.Y), z = MathF.Abs(w.Z);
        Vec3 v = x < y && x < z ? new Vec3(0f, w.Z, -w.Y) : y < z ? new Vec3(w.Z, 0f, -w.X) : new Vec3(w.Y, -w.X, 0f);
        v = v.NormalizedOr(Vec3.UnitX);
        return new Frame(Vec3.Cross(v, w), v, w);
    }

    /// <summary>The frame about a unit vector whose V leans towards <paramref name="hint"/>, unless that is zero or parallel.</summary>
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
}

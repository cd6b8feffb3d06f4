namespace Sunlit.Kernels.Lanes;

/// <summary>Orthonormal axes in each lane, for sampling about W.</summary>
internal struct FrameLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> U;
    public Vec3Lanes<TLane> V;
    public Vec3Lanes<TLane> W;

    /// <summary>Without branches, after Duff and others, "Building an Orthonormal Basis, Revisited" (2017).</summary>
    [MethodImpl(Inline.Never)]
    public static void About(in Vec3Lanes<TLane> w, out FrameLanes<TLane> frame)
    {
        TLane sign = TLane.FlipSign(1f, w.Z);
        TLane scale = -1f / (sign + w.Z);
        TLane shear = w.X * w.Y * scale;
        frame.U = new(1f + sign * w.X * w.X * scale, sign * shear, -sign * w.X);
        frame.V = new(shear, sign + w.Y * w.Y * scale, -w.Y);
        frame.W = w;
    }

    /// <summary>The axes of <see cref="Frame.About(Vec3)"/>, for where it shows which way they point.</summary>
    [MethodImpl(Inline.Never)]
    public static void AsSunflow(in Vec3Lanes<TLane> w, out FrameLanes<TLane> frame)
    {
        TLane x = TLane.Abs(w.X), y = TLane.Abs(w.Y), z = TLane.Abs(w.Z);
        TLane alongX = (x < y) & (x < z), alongY = TLane.AndNot(y < z, alongX);
        Vec3Lanes<TLane> v = new Vec3Lanes<TLane>(
            TLane.Select(alongX, 0f, TLane.Select(alongY, w.Z, w.Y)),
            TLane.Select(alongY, 0f, TLane.Select(alongX, w.Z, -w.X)),
            TLane.Select(alongX, -w.Y, TLane.Select(alongY, -w.X, 0f))).Normalized();
        frame.U = v.Cross(w);
        frame.V = v;
        frame.W = w;
    }

    /// <summary>The direction at an angle from W with the given sine and cosine, turned about W by a fraction of the full circle.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void Direction(in TLane turn, in TLane sine, in TLane cosine, out Vec3Lanes<TLane> direction)
    {
        Trigonometry<TLane>.SineAndCosine(turn, out TLane y, out TLane x);
        direction = (W * cosine).Plus(U, x * sine).Plus(V, y * sine);
    }

    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> ToLocal(in Vec3Lanes<TLane> world) => new(U.Dot(world), V.Dot(world), W.Dot(world));

    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> ToWorld(in Vec3Lanes<TLane> local) => (U * local.X).Plus(V, local.Y).Plus(W, local.Z);
}

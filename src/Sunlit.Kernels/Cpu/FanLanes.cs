using System.Numerics;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>A <see cref="PathRay"/> in each lane, field for field, and the start of its <see cref="Fan"/>.</summary>
internal struct PathBlock
{
    public Vec3Lanes<VectorLanes> Origin;

    /// <summary>Not above 0 in an unused lane.</summary>
    public VectorLanes Reach;

    public Vec3Lanes<VectorLanes> Direction;
    public VectorLanes Time;
    public RgbLanes<VectorLanes> Weight;
    public VectorLanes Share;
    public Words Sample;
    public Words Seed;
    public Words Index;
    public Words Depth;
    public Words Kind;
    public VectorLanes Clamp;
    public Words Doublings;
    public Words Taken;

    [MethodImpl(Inline.Always)]
    public unsafe void Get(int lane, PathRay* ray)
    {
        float* from = (float*)Unsafe.AsPointer(ref this) + lane, to = (float*)ray;
        for (int word = 0; word < sizeof(PathRay) / sizeof(float); word += 6, from += 6 * VectorLanes.Width, to += 6)
        {
            (to[0], to[1], to[2]) = (from[0], from[VectorLanes.Width], from[2 * VectorLanes.Width]);
            (to[3], to[4], to[5]) = (from[3 * VectorLanes.Width], from[4 * VectorLanes.Width], from[5 * VectorLanes.Width]);
        }
    }
}

/// <summary>Moves fans between the stack and lanes. It makes the rays that <see cref="Fan"/> makes one at a time.</summary>
internal unsafe struct FanLanes
{
    public const uint FanWords = 32;

    private const int PathWords = 20;

    // The rest of a fan, field for field.
    private Vec3Lanes<VectorLanes> _normal;
    private Words _isSpread;
    private SquareLanes<VectorLanes> _offset;
    private SquareLanes<VectorLanes> _lobeParameters;
    private Vec3Lanes<VectorLanes> _tangent;
    private Words _lobe;

    /// <summary>Makes each fan's next ray.</summary>
    /// <param name="places">Where the fans lie in the stack, in words.</param>
    [MethodImpl(Inline.Never)]
    public static void Take(CpuDevice device, in Words places, in VectorLanes used, PathBlock* path)
    {
        float* stack = (float*)Unsafe.AsPointer(ref device.Pending(0));
        for (int word = 0; word < PathWords; word += 4)
            Rows.Load(stack + word, places, (VectorLanes*)path + word);
        path->Reach = VectorLanes.Select(used, path->Reach, HitLanes<VectorLanes>.Finished);
        Unsafe.SkipInit(out FanLanes fan);
        Rows.Load(stack + PathWords, places, &fan._normal);
        VectorLanes spread = fan._isSpread.Is(1u) & used;
        if (!VectorLanes.Any(spread))
            return;
        Rows.Load(stack + PathWords + 4, places, &fan._offset);
        Stratify(device, path, ref fan._offset);
        VectorLanes gathers = spread & path->Kind.Is((uint)RayKind.Gather), glossy = VectorLanes.AndNot(spread, gathers);
        if (VectorLanes.Any(gathers))
            Gather(&fan, gathers, path);
        if (!VectorLanes.Any(glossy))
            return;
        Rows.Load(stack + PathWords + 8, places, &fan._tangent);
        VectorLanes phong = glossy & fan._lobe.Is((uint)LobeKind.Phong), ward = VectorLanes.AndNot(glossy, phong);
        if (VectorLanes.Any(phong))
            SamplePhong(&fan, phong, path);
        if (VectorLanes.Any(ward))
            SampleWard(&fan, ward, path);
    }

    /// <summary><see cref="Branching{TDevice, TLane}.Gather"/> for the lanes of a mask, with no clamp.</summary>
    [MethodImpl(Inline.Never)]
    public static void PushGathers(CpuDevice device, in VectorLanes mask, PathBlock* path, SiteBlock* site)
    {
        PathBlock next;
        Weigh(device.Data.Gi.Samples, path, site, &next, out VectorLanes shows);
        uint lanes = (uint)VectorLanes.Bits(mask & shows);
        if (lanes == 0)
            return;
        next.Origin = site->Above;
        next.Reach = Scalar.Unlimited;
        next.Direction = site->Normal;
        next.Time = path->Time;
        next.Sample = path->Sample;
        next.Seed = SequenceLanes<VectorLanes>.Mix(path->Seed, Dimension.Bounce + (uint)RayKind.Gather);
        next.Index = path->Index;
        next.Depth = path->Depth + default(PathDepth).AfterDiffuse.Bits;
        next.Kind = (uint)RayKind.Gather;
        next.Clamp = 0f;
        next.Taken = 0u;
        FanLanes fan;
        fan._normal = site->Normal;
        fan._isSpread = 1u;
        fan._lobeParameters = default;
        SequenceLanes<VectorLanes>.Point(next.Seed, next.Index, out fan._offset);

        // A lane that pushes nothing writes where the next one will.
        Words places;
        for (int lane = 0, count = 0; lane < VectorLanes.Width; count += (int)(lanes >> lane++ & 1))
            ((uint*)&places)[lane] = (uint)count * FanWords;
        float* top = (float*)device.Push(BitOperations.PopCount(lanes));
        for (int word = 0; word < PathWords; word += 4)
            Rows.Store(top + word, (uint*)&places, (VectorLanes*)&next + word);
        Rows.Store(top + PathWords, (uint*)&places, &fan._normal);
        Rows.Store(top + PathWords + 4, (uint*)&places, &fan._offset);
    }

    [MethodImpl(Inline.Never)]
    private static void Weigh(int samples, PathBlock* path, SiteBlock* site, PathBlock* next, out VectorLanes shows)
    {
        RgbLanes<VectorLanes> weight = path->Weight * site->Diffuse;
        shows = LargestMagnitude(weight) > Branching<CpuDevice, VectorLanes>.Invisible;
        float few = Scalar.Min(samples, Branching<CpuDevice, VectorLanes>.FewGatherRays);
        VectorLanes count = VectorLanes.Max(path->Share * samples, few * VectorLanes.Min(1f, 4f * path->Share));
        count = VectorLanes.Select((path->Depth & 255u).Is(0u), count * SampleCount.Rounding, 1f);
        Words exponent = new Words(VectorLanes.Min(VectorLanes.Max(count, 1f), 1 << SampleCount.MostDoublings)) >> 23;
        next->Doublings = exponent + unchecked((uint)-127);
        VectorLanes each = 1f / (exponent << 23).Bits;
        next->Weight = weight * each;
        next->Share = path->Share * VectorLanes.Min(1f, 2f * LargestMagnitude(site->Diffuse)) * each;
    }

    [MethodImpl(Inline.Always)]
    private static VectorLanes LargestMagnitude(in RgbLanes<VectorLanes> color) =>
        VectorLanes.Max(VectorLanes.Abs(color.R), VectorLanes.Max(VectorLanes.Abs(color.G), VectorLanes.Abs(color.B)));

    /// <summary>Turns each fan's offset into the point of the square that its next ray has; see <see cref="Strata{TLane}"/>.</summary>
    [MethodImpl(Inline.Never)]
    private static void Stratify(CpuDevice device, PathBlock* path, ref SquareLanes<VectorLanes> square)
    {
        if (VectorLanes.Bits(path->Doublings.Is(0u)) == (1 << VectorLanes.Width) - 1)
            return;
        Words count = Words.Truncate(PowerOfTwo(path->Doublings));
        Rows.Load(device.Address(device.Data.Net), (count + path->Taken) << 1, out RowLanes<VectorLanes> digits);
        path->Index = path->Index * count + path->Taken;
        VectorLanes across = PowerOfTwo(path->Doublings >> 1);
        square.X = Scramble(square.X / across, digits.X);
        square.Y = Scramble(square.Y * across / count.ToFloat(), digits.Y);
    }

    [MethodImpl(Inline.Always)]
    private static VectorLanes PowerOfTwo(Words exponent) => ((exponent + 127u) << 23).Bits;

    [MethodImpl(Inline.Always)]
    private static VectorLanes Scramble(VectorLanes fraction, VectorLanes digits) =>
        (new Words(fraction + 1f) ^ (new Words(digits) >> 9)).Bits - 1f;

    [MethodImpl(Inline.Never)]
    private static void Gather(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        VectorLanes height = VectorLanes.Sqrt(1f - fan->_offset.Y);
        About(fan->_normal, fan->_offset.X, height, mask, ref path->Direction);
        VectorLanes clamped = mask & (path->Clamp > 0f);
        if (!VectorLanes.Any(clamped))
            return;
        path->Clamp = VectorLanes.Select(clamped, path->Clamp / VectorLanes.Max(height, 1e-6f), path->Clamp);
        path->Reach = VectorLanes.Select(clamped, 1f / VectorLanes.Sqrt(path->Clamp), path->Reach);
    }

    [MethodImpl(Inline.Never)]
    private static void SamplePhong(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        VectorLanes power = fan->_lobeParameters.X + 1f;
        VectorLanes height = VectorLanes.Min(VectorLanes.Exp2(VectorLanes.Log2(1f - fan->_offset.Y) / power), 1f);
        About(path->Direction, fan->_offset.X, height, mask, ref path->Direction);
        Scale(path, mask, path->Direction.Dot(fan->_normal) * (power + 1f) / power);
    }

    [MethodImpl(Inline.Never)]
    private static void SampleWard(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        WardHalfVector(fan, out Vec3Lanes<VectorLanes> local);
        Vec3Lanes<VectorLanes> half =
            (fan->_tangent * local.X).Plus(fan->_normal.Cross(fan->_tangent), local.Y).Plus(fan->_normal, local.Z);
        VectorLanes towardsEye = -half.Dot(path->Direction);
        VectorLanes arriving = VectorLanes.Max(-fan->_normal.Dot(path->Direction), SurfacePoint.SmallestCosine);
        path->Direction = Vec3Lanes<VectorLanes>.Select(mask, path->Direction.Plus(half, 2f * towardsEye), path->Direction);
        VectorLanes leaving = VectorLanes.Max(path->Direction.Dot(fan->_normal), 0f);
        Scale(path, mask, towardsEye * local.Z * local.Z * local.Z * VectorLanes.Sqrt(leaving / arriving));
    }

    [MethodImpl(Inline.Never)]
    private static void WardHalfVector(FanLanes* fan, out Vec3Lanes<VectorLanes> half)
    {
        const float Log2 = 0.69314718f;
        Trigonometry<VectorLanes>.SineAndCosine(fan->_offset.X, out VectorLanes y, out VectorLanes x);
        VectorLanes slope = VectorLanes.Sqrt(VectorLanes.Max(VectorLanes.Log2(1f - fan->_offset.Y) * -Log2, 0f));
        half = new Vec3Lanes<VectorLanes>(x * slope * fan->_lobeParameters.X, y * slope * fan->_lobeParameters.Y, 1f).Normalized();
    }

    [MethodImpl(Inline.Never)]
    private static void Scale(PathBlock* path, in VectorLanes mask, in VectorLanes weight)
    {
        path->Weight *= VectorLanes.Select(mask, weight, 1f);
        path->Reach = VectorLanes.Select(VectorLanes.AndNot(mask, weight > 0f), HitLanes<VectorLanes>.Finished, path->Reach);
    }

    /// <summary>Sets some lanes to a direction in the frame of <see cref="Frame.About(Vec3)"/>.</summary>
    [MethodImpl(Inline.Never)]
    private static void About(
        in Vec3Lanes<VectorLanes> w, in VectorLanes turn, in VectorLanes height, in VectorLanes mask, ref Vec3Lanes<VectorLanes> direction)
    {
        FrameLanes<VectorLanes> frame;
        frame.W = w;
        VectorLanes x = VectorLanes.Abs(w.X), y = VectorLanes.Abs(w.Y), z = VectorLanes.Abs(w.Z);
        VectorLanes alongX = (x < y) & (x < z), alongY = VectorLanes.AndNot(y < z, alongX);
        frame.V.X = VectorLanes.AndNot(VectorLanes.Select(alongY, w.Z, w.Y), alongX);
        frame.V.Y = VectorLanes.AndNot(VectorLanes.Select(alongX, w.Z, -w.X), alongY);
        frame.V.Z = -VectorLanes.Select(alongX, w.Y, w.X) & (alongX | alongY);
        frame.V = frame.V.Normalized();
        frame.U = frame.V.Cross(w);
        frame.Direction(turn, VectorLanes.Sqrt(VectorLanes.Max(1f - height * height, 0f)), height, out Vec3Lanes<VectorLanes> turned);
        direction = Vec3Lanes<VectorLanes>.Select(mask, turned, direction);
    }
}

using System.Numerics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>Moves fans between the stack and lanes. It makes the rays that <see cref="Fan"/> makes one at a time.</summary>
internal unsafe struct FanLanes
{
    public const uint FanWords = 32;

    private const int PathWords = 20;

    // The rest of a fan, field for field.
    public Vec3Lanes<VectorLanes> Normal;
    public Words IsSpread;
    public SquareLanes<VectorLanes> Offset;
    public SquareLanes<VectorLanes> LobeParameters;
    public Vec3Lanes<VectorLanes> Tangent;
    public Words Lobe;

    /// <summary>Makes the next few rays of each fan, with a block for each round.</summary>
    /// <param name="places">Where the fans lie in the stack, in words.</param>
    [MethodImpl(Inline.Never)]
    public static void Take(CpuDevice device, in Words places, in VectorLanes used, PathBlock* paths, int rounds)
    {
        float* stack = (float*)Unsafe.AsPointer(ref device.Pending(0));
        for (int word = 0; word < PathWords; word += 4)
            Rows.Load(stack + word, places, (VectorLanes*)paths + word);
        paths->Reach = VectorLanes.Select(used, paths->Reach, HitLanes<VectorLanes>.Finished);
        FanLanes* fan = &device.Scratch->Fan;
        Rows.Load(stack + PathWords, places, &fan->Normal);
        VectorLanes spread = fan->IsSpread.Is(1u) & used;
        if (!VectorLanes.Any(spread))
            return;
        VectorLanes gathers = spread & paths->Kind.Is((uint)RayKind.Gather), glossy = VectorLanes.AndNot(spread, gathers);
        Rows.Load(stack + PathWords + 4, places, &fan->Offset);
        if (VectorLanes.Any(glossy))
            Rows.Load(stack + PathWords + 8, places, &fan->Tangent);
        VectorLanes phong = glossy & fan->Lobe.Is((uint)LobeKind.Phong), ward = VectorLanes.AndNot(glossy, phong);
        SquareLanes<VectorLanes> offset = fan->Offset;

        // The first block is the pattern for the others, and so is made last.
        for (int round = rounds - 1; round >= 0; round--)
        {
            PathBlock* path = paths + round;
            for (int field = 0; field < PathWords; field++)
                ((Floats*)path)[field] = ((Floats*)paths)[field];
            path->Taken += (uint)round;
            fan->Offset = offset;
            Stratify(device, path, ref fan->Offset);
            if (VectorLanes.Any(gathers))
                Gather(fan, gathers, path);
            if (VectorLanes.Any(phong))
                SamplePhong(fan, phong, path);
            if (VectorLanes.Any(ward))
                SampleWard(fan, ward, path);
        }
    }

    /// <summary>Puts the fans of some lanes on the stack.</summary>
    [MethodImpl(Inline.Never)]
    public static void Push(CpuDevice device, uint lanes, PathBlock* path, FanLanes* fan)
    {
        float* top = (float*)device.Push(BitOperations.PopCount(lanes));
        for (int word = 0; word < PathWords; word += 4)
            Rows.Store(top + word, (nint)FanWords, lanes, (VectorLanes*)path + word);
        for (int word = 0; word < (path->Kind.Get(0) == (int)RayKind.Gather ? 8 : 12); word += 4)
            Rows.Store(top + PathWords + word, (nint)FanWords, lanes, (VectorLanes*)fan + word);
    }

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
    public static void Gather(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        VectorLanes height = VectorLanes.Sqrt(1f - fan->Offset.Y);
        About(fan->Normal, fan->Offset.X, height, mask, ref path->Direction);
        VectorLanes clamped = mask & (path->Clamp > 0f);
        if (!VectorLanes.Any(clamped))
            return;
        path->Clamp = VectorLanes.Select(clamped, path->Clamp / VectorLanes.Max(height, 1e-6f), path->Clamp);
        path->Reach = VectorLanes.Select(clamped, 1f / VectorLanes.Sqrt(path->Clamp), path->Reach);
    }

    [MethodImpl(Inline.Never)]
    private static void SamplePhong(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        VectorLanes power = fan->LobeParameters.X + 1f;
        VectorLanes height = VectorLanes.Min(VectorLanes.Exp2(VectorLanes.Log2(1f - fan->Offset.Y) / power), 1f);
        About(path->Direction, fan->Offset.X, height, mask, ref path->Direction);
        Scale(path, mask, path->Direction.Dot(fan->Normal) * (power + 1f) / power);
    }

    [MethodImpl(Inline.Never)]
    private static void SampleWard(FanLanes* fan, in VectorLanes mask, PathBlock* path)
    {
        WardHalfVector(fan, out Vec3Lanes<VectorLanes> local);
        Vec3Lanes<VectorLanes> half =
            (fan->Tangent * local.X).Plus(fan->Normal.Cross(fan->Tangent), local.Y).Plus(fan->Normal, local.Z);
        VectorLanes towardsEye = -half.Dot(path->Direction);
        VectorLanes arriving = VectorLanes.Max(-fan->Normal.Dot(path->Direction), SurfacePoint.SmallestCosine);
        path->Direction = Vec3Lanes<VectorLanes>.Select(mask, path->Direction.Plus(half, 2f * towardsEye), path->Direction);
        VectorLanes leaving = VectorLanes.Max(path->Direction.Dot(fan->Normal), 0f);
        Scale(path, mask, towardsEye * local.Z * local.Z * local.Z * VectorLanes.Sqrt(leaving / arriving));
    }

    [MethodImpl(Inline.Never)]
    private static void WardHalfVector(FanLanes* fan, out Vec3Lanes<VectorLanes> half)
    {
        const float Log2 = 0.69314718f;
        Trigonometry<VectorLanes>.SineAndCosine(fan->Offset.X, out VectorLanes y, out VectorLanes x);
        VectorLanes slope = VectorLanes.Sqrt(VectorLanes.Max(VectorLanes.Log2(1f - fan->Offset.Y) * -Log2, 0f));
        half = new Vec3Lanes<VectorLanes>(x * slope * fan->LobeParameters.X, y * slope * fan->LobeParameters.Y, 1f).Normalized();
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
        FrameLanes<VectorLanes>.AsSunflow(w, out FrameLanes<VectorLanes> frame);
        frame.Direction(turn, VectorLanes.Sqrt(VectorLanes.Max(1f - height * height, 0f)), height, out Vec3Lanes<VectorLanes> turned);
        direction = Vec3Lanes<VectorLanes>.Select(mask, turned, direction);
    }
}

using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>A packet of rays in the form that box tests want: a coordinate c is reached at the distance c·Scale + Shift.</summary>
internal struct Slabs
{
    public Floats ScaleX;
    public Floats ScaleY;
    public Floats ScaleZ;
    public Floats ShiftX;
    public Floats ShiftY;
    public Floats ShiftZ;

    [MethodImpl(Inline.Always)]
    public Slabs(ref RayLanes<VectorLanes> rays) => Set(ref rays);

    [MethodImpl(Inline.Always)]
    public void Set(ref RayLanes<VectorLanes> rays)
    {
        Floats x = rays.Direction.X.Value, y = rays.Direction.Y.Value, z = rays.Direction.Z.Value;
        rays.Speed = new VectorLanes(Simd.Abs(x) + Simd.Abs(y) + Simd.Abs(z));
        ScaleX = Reciprocal(x);
        ScaleY = Reciprocal(y);
        ScaleZ = Reciprocal(z);
        ShiftX = -rays.Origin.X.Value * ScaleX;
        ShiftY = -rays.Origin.Y.Value * ScaleY;
        ShiftZ = -rays.Origin.Z.Value * ScaleZ;
    }

    [MethodImpl(Inline.Always)]
    private static Floats Reciprocal(Floats step) =>
        Floats.One / (Native.Max(Simd.Abs(step), Simd.Create(BvhLayout.SmallestStep)) | (step & Simd.Create(-0f)));
}

using System.Numerics;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>A packet of rays in the form that box tests want: a coordinate c is reached at the distance c·Scale + Shift.</summary>
internal struct Slabs
{
    public Vector<float> ScaleX;
    public Vector<float> ScaleY;
    public Vector<float> ScaleZ;
    public Vector<float> ShiftX;
    public Vector<float> ShiftY;
    public Vector<float> ShiftZ;

    [MethodImpl(Inline.Always)]
    public Slabs(ref RayLanes<VectorLanes> rays)
    {
        Vector<float> x = rays.Direction.X.Value, y = rays.Direction.Y.Value, z = rays.Direction.Z.Value;
        rays.Speed = new VectorLanes(Vector.Abs(x) + Vector.Abs(y) + Vector.Abs(z));
        ScaleX = Reciprocal(x);
        ScaleY = Reciprocal(y);
        ScaleZ = Reciprocal(z);
        ShiftX = -rays.Origin.X.Value * ScaleX;
        ShiftY = -rays.Origin.Y.Value * ScaleY;
        ShiftZ = -rays.Origin.Z.Value * ScaleZ;
    }

    [MethodImpl(Inline.Always)]
    private static Vector<float> Reciprocal(Vector<float> step) =>
        Vector<float>.One / (Native.Max(Vector.Abs(step), new Vector<float>(BvhLayout.SmallestStep)) | (step & new Vector<float>(-0f)));
}

namespace Sunlit.Java.Library.Sunflow.Maths;

internal sealed class OrthoNormalBasis
{
    internal OrthoNormalBasis(Frame value) => Value = value;

    internal Frame Value { get; private set; }

    public static OrthoNormalBasis makeFromW(Vector3 w) => new(Frame.About(w.Value.Normalized()));
    public static OrthoNormalBasis makeFromWV(Vector3 w, Vector3 v) => new(Frame.About(w.Value.Normalized(), v.Value));

    public void flipU() => Value = Value with { U = -Value.U };
    public void flipV() => Value = Value with { V = -Value.V };
    public void flipW() => Value = Value with { W = -Value.W };
    public void swapUV() => Value = Value with { U = Value.V, V = Value.U };
    public void swapVW() => Value = Value with { V = Value.W, W = Value.V };
    public void swapWU() => Value = Value with { W = Value.U, U = Value.W };
    public Vector3 transform(Vector3 local) => transform(local, local);
    public Vector3 transform(Vector3 local, Vector3 result) => result.Set(Value.ToWorld(local.Value));
    public Vector3 untransform(Vector3 world) => untransform(world, world);
    public Vector3 untransform(Vector3 world, Vector3 result) => result.Set(Value.ToLocal(world.Value));
    public float untransformX(Vector3 world) => Vec3.Dot(world.Value, Value.U);
    public float untransformY(Vector3 world) => Vec3.Dot(world.Value, Value.V);
    public float untransformZ(Vector3 world) => Vec3.Dot(world.Value, Value.W);
}

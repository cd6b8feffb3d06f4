namespace Sunlit.Java.Library.Sunflow.Maths;

internal sealed class Vector3(float x, float y, float z)
{
    public float x = x;
    public float y = y;
    public float z = z;

    public Vector3() : this(0, 0, 0) { }
    public Vector3(Vector3 other) : this(other.Value) { }
    internal Vector3(Vec3 value) : this(value.X, value.Y, value.Z) { }

    internal Vec3 Value => new(x, y, z);

    public static float dot(Vector3 a, Vector3 b) => Vec3.Dot(a.Value, b.Value);
    public static Vector3 add(Vector3 a, Vector3 b, Vector3 result) => result.Set(a.Value + b.Value);
    public static Vector3 sub(Vector3 a, Vector3 b, Vector3 result) => result.Set(a.Value - b.Value);

    /// <summary>One component after another, as in Sunflow, which shows when the result is also an operand.</summary>
    public static Vector3 cross(Vector3 a, Vector3 b, Vector3 result)
    {
        result.x = a.y * b.z - a.z * b.y;
        result.y = a.z * b.x - a.x * b.z;
        result.z = a.x * b.y - a.y * b.x;
        return result;
    }

    public float get(int axis) => Value[axis];
    public float length() => Value.Length;
    public float lengthSquared() => Value.LengthSquared;
    public float dot(float x, float y, float z) => Vec3.Dot(Value, new Vec3(x, y, z));
    public Vector3 negate() => negate(this);
    public Vector3 negate(Vector3 result) => result.Set(-Value);
    public Vector3 mul(float factor) => mul(factor, this);
    public Vector3 mul(float factor, Vector3 result) => result.Set(Value * factor);
    public Vector3 div(float divisor) => div(divisor, this);
    public Vector3 div(float divisor, Vector3 result) => result.set(x / divisor, y / divisor, z / divisor);
    public Vector3 normalize() => normalize(this);
    public Vector3 normalize(Vector3 result) => mul(1f / length(), result);
    public Vector3 set(Vector3 other) => Set(other.Value);
    public override string ToString() => Show(x, y, z);

    public float normalizeLength()
    {
        float before = length();
        normalize();
        return before;
    }

    public Vector3 set(float x, float y, float z)
    {
        (this.x, this.y, this.z) = (x, y, z);
        return this;
    }

    internal static string Show(params float[] parts) =>
        $"({string.Join(", ", parts.Select(part => NumberText.Fixed(part, 2, grouped: false)))})";

    internal Vector3 Set(Vec3 value) => set(value.X, value.Y, value.Z);
}

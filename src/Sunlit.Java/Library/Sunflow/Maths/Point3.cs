namespace Sunlit.Java.Library.Sunflow.Maths;

internal sealed class Point3(float x, float y, float z)
{
    public float x = x;
    public float y = y;
    public float z = z;

    public Point3() : this(0, 0, 0) { }
    public Point3(Point3 other) : this(other.Value) { }
    internal Point3(Vec3 value) : this(value.X, value.Y, value.Z) { }

    internal Vec3 Value => new(x, y, z);

    public static Point3 add(Point3 point, Vector3 offset, Point3 result) => result.Set(point.Value + offset.Value);
    public static Vector3 sub(Point3 a, Point3 b, Vector3 result) => result.Set(a.Value - b.Value);
    public static Point3 mid(Point3 a, Point3 b, Point3 result) => result.Set((a.Value + b.Value) * 0.5f);
    public static Point3 blend(Point3 a, Point3 b, float share, Point3 result) => result.Set(Vec3.Mix(a.Value, b.Value, share));
    public static Vector3 normal(Point3 a, Point3 b, Point3 c) => normal(a, b, c, new Vector3());
    public static Vector3 normal(Point3 a, Point3 b, Point3 c, Vector3 result) =>
        result.Set(Vec3.Cross(b.Value - a.Value, c.Value - a.Value));

    public float get(int axis) => Value[axis];
    public float distanceTo(Point3 other) => (Value - other.Value).Length;
    public float distanceTo(float x, float y, float z) => distanceTo(new Point3(x, y, z));
    public float distanceToSquared(Point3 other) => (Value - other.Value).LengthSquared;
    public float distanceToSquared(float x, float y, float z) => distanceToSquared(new Point3(x, y, z));
    public Point3 set(Point3 other) => Set(other.Value);
    public override string ToString() => Vector3.Show(x, y, z);

    public Point3 set(float x, float y, float z)
    {
        (this.x, this.y, this.z) = (x, y, z);
        return this;
    }

    internal Point3 Set(Vec3 value) => set(value.X, value.Y, value.Z);
}

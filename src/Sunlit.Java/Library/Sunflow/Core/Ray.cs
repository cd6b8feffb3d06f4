using Sunlit.Java.Library.Sunflow.Maths;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class Ray
{
    public float ox;
    public float oy;
    public float oz;
    public float dx;
    public float dy;
    public float dz;

    private float _max;
    private Func<float>? _measure;

    public Ray(float ox, float oy, float oz, float dx, float dy, float dz) : this(new Vec3(ox, oy, oz), new Vec3(dx, dy, dz)) { }
    public Ray(Point3 origin, Vector3 direction) : this(origin.Value, direction.Value) { }
    public Ray(Point3 from, Point3 to) : this(from.Value, to.Value - from.Value, from.distanceTo(to)) { }

    internal Ray(Vec3 origin, Vec3 direction, float max = float.PositiveInfinity) =>
        (Origin, Direction, _max) = (origin, direction.Normalized(), max);

    internal Vec3 Origin
    {
        get => new(ox, oy, oz);
        set => (ox, oy, oz) = value;
    }

    internal Vec3 Direction
    {
        get => new(dx, dy, dz);
        set => (dx, dy, dz) = value;
    }

    public void normalize() => Direction = Direction.Normalized();
    public float getMin() => 0f;
    public void setMax(float distance) => (_max, _measure) = (distance, null);
    public Vector3 getDirection() => new(Direction);
    public bool isInside(float distance) => distance > 0f && distance < getMax();
    public Point3 getPoint(Point3 result) => result.Set(Origin + Direction * getMax());
    public float dot(Vector3 other) => Vec3.Dot(Direction, other.Value);
    public float dot(float x, float y, float z) => Vec3.Dot(Direction, new Vec3(x, y, z));

    public float getMax()
    {
        if (_measure is { } measure)
            setMax(Math.Min(_max, measure()));
        return _max;
    }

    public Ray transform(Matrix4? matrix) => matrix is null
        ? this
        : new Ray(matrix.Value.Point(Origin), default, getMax()) { Direction = matrix.Value.Vector(Direction) };

    /// <summary>Tracing a ray shortens it to its hit. Few shaders ask how far that was, so it is found only if they do.</summary>
    internal void ShortenLater(Func<float> measure) => _measure = measure;
}

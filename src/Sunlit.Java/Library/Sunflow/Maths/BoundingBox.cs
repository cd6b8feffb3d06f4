namespace Sunlit.Java.Library.Sunflow.Maths;

internal sealed class BoundingBox
{
    private readonly Point3 _minimum;
    private readonly Point3 _maximum;

    public BoundingBox() : this(float.NegativeInfinity) { }
    public BoundingBox(BoundingBox other) : this(other.Value) { }
    public BoundingBox(Point3 point) : this(point.x, point.y, point.z) { }
    public BoundingBox(float x, float y, float z) : this(new Bounds(new Vec3(x, y, z), new Vec3(x, y, z))) { }
    public BoundingBox(float size) : this(new Bounds(new Vec3(-size, -size, -size), new Vec3(size, size, size))) { }
    internal BoundingBox(Bounds bounds) => (_minimum, _maximum) = (new Point3(bounds.Min), new Point3(bounds.Max));

    internal Bounds Value => new(_minimum.Value, _maximum.Value);

    public Point3 getMinimum() => _minimum;
    public Point3 getMaximum() => _maximum;
    public Point3 getCenter() => new(Value.Center);
    public Point3 getCorner(int index) => new(Value.Corner(index));
    public float getBound(int index) => (index % 2 == 0 ? _minimum : _maximum).get(index / 2);
    public Vector3 getExtents() => new(Value.Max - Value.Min);
    public float getVolume() => Value.Size.X * Value.Size.Y * Value.Size.Z;
    public float getArea() => 2 * (Value.Size.X * Value.Size.Y + Value.Size.Y * Value.Size.Z + Value.Size.Z * Value.Size.X);
    public bool isEmpty() => _maximum.x < _minimum.x || _maximum.y < _minimum.y || _maximum.z < _minimum.z;
    public bool contains(Point3? point) => point is not null && Value.Contains(point.Value);
    public bool contains(float x, float y, float z) => Value.Contains(new Vec3(x, y, z));
    public void include(Point3? point) => Set(point is null ? Value : Value.Including(point.Value));
    public void include(float x, float y, float z) => Set(Value.Including(new Vec3(x, y, z)));
    public void include(BoundingBox? other) => Set(other is null ? Value : Value.Including(other.Value));
    public void enlargeUlps() => Set(Value.Grown(1e-4f));
    public override string ToString() => $"{_minimum} to {_maximum}";

    public bool intersects(BoundingBox? other) =>
        other is not null
            && !new BoundingBox(new Bounds(Vec3.Max(Value.Min, other.Value.Min), Vec3.Min(Value.Max, other.Value.Max))).isEmpty();

    private void Set(Bounds bounds)
    {
        _minimum.Set(bounds.Min);
        _maximum.Set(bounds.Max);
    }
}

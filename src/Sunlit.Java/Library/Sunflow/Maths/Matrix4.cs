namespace Sunlit.Java.Library.Sunflow.Maths;

/// <summary>An affine map, which never changes. Angles are in radians.</summary>
internal sealed class Matrix4
{
    public static readonly Matrix4 ZERO = new(default(Transform));
    public static readonly Matrix4 IDENTITY = new(Transform.Identity);

    public Matrix4(
        float m00, float m01, float m02, float m03, float m10, float m11, float m12, float m13, float m20, float m21, float m22, float m23)
        : this(new Transform(new Vec3(m00, m10, m20), new Vec3(m01, m11, m21), new Vec3(m02, m12, m22), new Vec3(m03, m13, m23))) { }

    public Matrix4(float[] items, bool byRows)
    {
        Vec3 Column(int i) => byRows ? new(items[i], items[4 + i], items[8 + i]) : new(items[4 * i], items[4 * i + 1], items[4 * i + 2]);
        Value = new Transform(Column(0), Column(1), Column(2), Column(3));
    }

    internal Matrix4(Transform value) => Value = value;

    internal Transform Value { get; }

    public static Matrix4 translation(float x, float y, float z) => new(Transform.Translation(new Vec3(x, y, z)));
    public static Matrix4 scale(float factor) => new(Transform.Scale(factor));
    public static Matrix4 scale(float x, float y, float z) => new(Transform.Scale(new Vec3(x, y, z)));
    public static Matrix4 rotateX(float angle) => rotate(1, 0, 0, angle);
    public static Matrix4 rotateY(float angle) => rotate(0, 1, 0, angle);
    public static Matrix4 rotateZ(float angle) => rotate(0, 0, 1, angle);
    public static Matrix4 fromBasis(OrthoNormalBasis basis) => new(new Transform(basis.Value.U, basis.Value.V, basis.Value.W, Vec3.Zero));
    public static Matrix4 lookAt(Point3 eye, Point3 target, Vector3 up) => new(Transform.LookAt(eye.Value, target.Value, up.Value));
    public static Matrix4 blend(Matrix4 a, Matrix4 b, float share) => new(Transform.Mix(a.Value, b.Value, share));

    /// <summary>Rodrigues' formula.</summary>
    public static Matrix4 rotate(float x, float y, float z, float angle)
    {
        Vec3 axis = new Vec3(x, y, z).Normalized();
        (float sine, float cosine) = ((float)Math.Sin(angle), (float)Math.Cos(angle));
        Vec3 Turn(Vec3 v) => axis * Vec3.Dot(axis, v) + (v - axis * Vec3.Dot(axis, v)) * cosine + Vec3.Cross(axis, v) * sine;
        return new Matrix4(new Transform(Turn(Vec3.UnitX), Turn(Vec3.UnitY), Turn(Vec3.UnitZ), Vec3.Zero));
    }

    // The spelling is Sunflow's.
    public bool isIndentity() => equals(IDENTITY);
    public bool equals(Matrix4? other) => Value == other?.Value;
    public float determinant() => (float)Value.Determinant;
    public Matrix4? inverse() => Value.TryInvert(out Transform inverted) ? new Matrix4(inverted) : null;
    public Matrix4 multiply(Matrix4 first) => new(Value * first.Value);
    public float[] asColMajor() => [.. Enumerable.Range(0, 16).Select(i => At(i % 4, i / 4))];
    public float[] asRowMajor() => [.. Enumerable.Range(0, 16).Select(i => At(i / 4, i % 4))];
    public BoundingBox transform(BoundingBox box) => box.isEmpty() ? new BoundingBox() : new BoundingBox(box.Value.Transformed(Value));
    public Point3 transformP(Point3 point) => new(Value.Point(point.Value));
    public Vector3 transformV(Vector3 vector) => new(Value.Vector(vector.Value));
    public Vector3 transformTransposeV(Vector3 vector) => new(Value.TransposedVector(vector.Value));
    public float transformPX(float x, float y, float z) => Value.Point(new Vec3(x, y, z)).X;
    public float transformPY(float x, float y, float z) => Value.Point(new Vec3(x, y, z)).Y;
    public float transformPZ(float x, float y, float z) => Value.Point(new Vec3(x, y, z)).Z;
    public float transformVX(float x, float y, float z) => Value.Vector(new Vec3(x, y, z)).X;
    public float transformVY(float x, float y, float z) => Value.Vector(new Vec3(x, y, z)).Y;
    public float transformVZ(float x, float y, float z) => Value.Vector(new Vec3(x, y, z)).Z;
    public float transformTransposeVX(float x, float y, float z) => Value.TransposedVector(new Vec3(x, y, z)).X;
    public float transformTransposeVY(float x, float y, float z) => Value.TransposedVector(new Vec3(x, y, z)).Y;
    public float transformTransposeVZ(float x, float y, float z) => Value.TransposedVector(new Vec3(x, y, z)).Z;

    private float At(int row, int column) =>
        row == 3 ? column / 3 : (column == 0 ? Value.X : column == 1 ? Value.Y : column == 2 ? Value.Z : Value.Origin)[row];
}

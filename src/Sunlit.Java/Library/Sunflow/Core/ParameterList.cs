using System.Runtime.InteropServices;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class ParameterList
{
    internal Dictionary<string, Value> Values { get; } = [];

    /// <summary>What the scene gives, for the list that is passed to the user's <c>update</c>.</summary>
    internal GivenParameters? Given { get; set; }

    public void clear(bool warnsOfUnused) => Values.Clear();
    public void addString(string name, string value) => Values[name] = Value.Of(value);
    public void addInteger(string name, int value) => Values[name] = Value.Of(value);
    public void addBoolean(string name, bool value) => Values[name] = Value.Of(value);
    public void addFloat(string name, float value) => Values[name] = Value.Of(value);
    public void addColor(string name, Color value) => Values[name] = Value.Of(value.Value);
    public void addIntegerArray(string name, int[] values) => Values[name] = Value.Of((int[])values.Clone());
    public void addStringArray(string name, string[] values) => Values[name] = Value.Of((string[])values.Clone());
    public void addFloats(string name, InterpolationType spread, float[] data) =>
        Values[name] = ArrayOf(ValueKind.Number, spread.Value, data);
    public void addPoints(string name, InterpolationType spread, float[] data) =>
        Values[name] = ArrayOf(ValueKind.Point, spread.Value, data);
    public void addVectors(string name, InterpolationType spread, float[] data) =>
        Values[name] = ArrayOf(ValueKind.Vector, spread.Value, data);
    public void addTexCoords(string name, InterpolationType spread, float[] data) =>
        Values[name] = ArrayOf(ValueKind.Uv, spread.Value, data);
    public void addMatrices(string name, InterpolationType spread, float[] data) =>
        Values[name] = ArrayOf(ValueKind.Matrix, spread.Value, data);

    // The counts are checked when the mesh is bound.
    public void setFaceCount(int count) { }
    public void setVertexCount(int count) { }
    public void setFaceVertexCount(int count) { }

    public string? getString(string name, string? otherwise) => Find(name, ValueKind.Text)?.Text ?? otherwise;
    public string[]? getStringArray(string name, string[]? otherwise) => Find(name, ValueKind.Text)?.Texts ?? otherwise;
    public int getInt(string name, int otherwise) => Find(name, ValueKind.Whole)?.Whole ?? otherwise;
    public int[]? getIntArray(string name) => Find(name, ValueKind.Whole)?.Wholes;
    public bool getBoolean(string name, bool otherwise) => Find(name, ValueKind.Flag)?.Flag ?? otherwise;
    public float getFloat(string name, float otherwise) => Find(name, ValueKind.Number)?.Number ?? otherwise;
    public Color getColor(string name, Color otherwise) => Find(name, ValueKind.Color) is { } value ? new Color(value.Color) : otherwise;
    public Point3? getPoint(string name, Point3? otherwise) =>
        Find(name, ValueKind.Point) is { } value ? new Point3(value.Triple) : otherwise;
    public Vector3? getVector(string name, Vector3? otherwise) =>
        Find(name, ValueKind.Vector) is { } value ? new Vector3(value.Triple) : otherwise;
    public Matrix4? getMatrix(string name, Matrix4? otherwise) =>
        Find(name, ValueKind.Matrix) is { } value ? new Matrix4(value.Matrix) : otherwise;
    public Point2? getTexCoord(string name, Point2? otherwise) =>
        Find(name, ValueKind.Uv)?.Pairs is [var uv, ..] ? new Point2(uv.X, uv.Y) : otherwise;
    public FloatParameter? getFloatArray(string name) => Flatten(name, ValueKind.Number, value => value.Numbers);
    public FloatParameter? getPointArray(string name) => Flatten(name, ValueKind.Point, value => value.Triples);
    public FloatParameter? getVectorArray(string name) => Flatten(name, ValueKind.Vector, value => value.Triples);
    public FloatParameter? getTexCoordArray(string name) => Flatten(name, ValueKind.Uv, value => value.Pairs);

    /// <summary>It copies the numbers, since code may go on to fill the same array again.</summary>
    internal static Value ArrayOf(ValueKind kind, Interpolation spread, float[] data)
    {
        int size = kind switch { ValueKind.Number => 1, ValueKind.Uv => 2, ValueKind.Matrix => 16, _ => 3 };
        if (data.Length % size != 0)
            throw new IllegalArgumentException($"{data.Length} numbers do not divide into items of {size}");
        if (kind is ValueKind.Vector or ValueKind.Uv)
            data = Array.ConvertAll(data, number => float.IsFinite(number) ? number : 0f);
        if (Array.FindIndex(data, number => !float.IsFinite(number)) is >= 0 and int index)
            throw new IllegalArgumentException($"number {index} of the array is {NumberText.Of(data[index])}");
        return kind switch
        {
            ValueKind.Number => Value.Of((float[])data.Clone(), spread),
            ValueKind.Uv => Value.Of(MemoryMarshal.Cast<float, Vec2>(data.AsSpan()).ToArray(), spread),
            ValueKind.Point => Value.Points(MemoryMarshal.Cast<float, Vec3>(data.AsSpan()).ToArray(), spread),
            ValueKind.Vector => Value.Vectors(MemoryMarshal.Cast<float, Vec3>(data.AsSpan()).ToArray(), spread),
            _ => Value.Of([.. data.Chunk(size).Select(items => new Matrix4(items, byRows: true).Value)], spread),
        };
    }

    private FloatParameter? Flatten<T>(string name, ValueKind kind, Func<Value, T[]> items) where T : struct =>
        Find(name, kind) is { } value
        ? new FloatParameter(InterpolationType.Of(value.Interpolation), MemoryMarshal.Cast<T, float>(items(value).AsSpan()).ToArray())
        : null;

    private Value? Find(string name, ValueKind kind) => Values.TryGetValue(name, out Value value)
        ? value.Kind == kind || (value.Kind, kind) is (ValueKind.Whole, ValueKind.Number) ? value : null
        : Given?.TryTake(name, kind, out value) == true ? value : null;

    public sealed class FloatParameter(InterpolationType spread, float[] numbers)
    {
        public InterpolationType interp = spread;
        public float[] data = numbers;
    }

    public sealed class InterpolationType
    {
        public static readonly InterpolationType NONE = new(Interpolation.None);
        public static readonly InterpolationType FACE = new(Interpolation.Face);
        public static readonly InterpolationType VERTEX = new(Interpolation.Vertex);
        public static readonly InterpolationType FACEVARYING = new(Interpolation.FaceVarying);

        private InterpolationType(Interpolation value) => Value = value;

        internal Interpolation Value { get; }

        public override string ToString() => Value.ToString().ToUpperInvariant();

        internal static InterpolationType Of(Interpolation value) =>
            new[] { NONE, FACE, VERTEX, FACEVARYING }.First(type => type.Value == value);
    }
}

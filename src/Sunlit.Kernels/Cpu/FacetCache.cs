using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// The normal and the shader of each face of the small, flat meshes among the first instances. Floors and walls take most of the
/// bounces, and this locates a block on one with a single load.
/// </summary>
internal unsafe struct FacetCache
{
    private const int Entries = 64;
    private const int MostFaces = 32;

    private fixed float _rows[Entries * MostFaces * 4];

    // 0 until the instance is first met; then 1, or −1 if it does not suit.
    private fixed sbyte _states[Entries];

    [MethodImpl(Inline.Always)]
    public static bool MayHold(int number, in InstanceData instance, in ShapeData shape) =>
        shape is { Kind: ShapeKind.Triangles, NormalRate: AttributeRate.None, Indices.Length: <= 3 * MostFaces } && !instance.Motion.Moves
        && number < Entries;

    /// <summary>Gives a row for each face, or null if some material needs detail or some face has no area.</summary>
    [MethodImpl(Inline.Always)]
    public float* RowsOf(CpuDevice device, int instance, in ShapeData mesh)
    {
        var rows = (float*)Unsafe.AsPointer(ref _rows[instance * MostFaces * 4]);
        if (_states[instance] == 0)
            _states[instance] = (sbyte)(Fill(device, instance, mesh, (Row*)rows) ? 1 : -1);
        return _states[instance] > 0 ? rows : null;
    }

    [MethodImpl(Inline.Never)]
    private static bool Fill(CpuDevice device, int instance, in ShapeData mesh, Row* rows)
    {
        ref readonly Transform toObject = ref device.At(device.Geometry.Instances, instance).ToObject;
        for (int face = 0; 3 * face < mesh.Indices.Length; face++)
        {
            MaterialData material = Locator.MaterialOf(device, new Hit(0f, 0f, 0f, instance, face));
            TriangleMesh.Corners(device, mesh, face, out Vec3 a, out Vec3 b, out Vec3 c);
            Vec3 normal = toObject.TransposedVector(Vec3.Cross(b - a, c - a)).NormalizedOr(Vec3.Zero);
            if (material is not { Detailed: 0, Modifier: < 0 } || normal.LengthSquared == 0f)
                return false;
            rows[face] = new Row(normal.X, normal.Y, normal.Z, BitConverter.Int32BitsToSingle(material.Shader));
        }
        return true;
    }
}

using System.Numerics;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// <see cref="Locator"/> for a whole block, where that is simple: on triangles, spheres and planes whose materials need no detail.
/// It takes one instance at a time, since a block seldom meets more than two or three.
/// </summary>
internal unsafe struct SiteBlock
{
    public Vec3Lanes<VectorLanes> Position;
    public Vec3Lanes<VectorLanes> Above;
    public Vec3Lanes<VectorLanes> Normal;
    public Vec3Lanes<VectorLanes> Geometric;
    public VectorLanes Lift;

    /// <summary>Negative where the ray met the back of the surface.</summary>
    public VectorLanes Facing;

    /// <summary>0 where the hit was not located.</summary>
    public Words Shader;

    // The start of the shader's data, field for field.
    public Words ShaderKind;
    public RgbLanes<VectorLanes> Diffuse;

    private TransformLanes<VectorLanes> _toObject;
    private RowLanes<VectorLanes> _first;
    private RowLanes<VectorLanes> _second;
    private RowLanes<VectorLanes> _third;

    /// <returns>A bit for each of <paramref name="lanes"/> that has been located.</returns>
    [MethodImpl(Inline.Never)]
    public uint Locate(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        Position = path->Origin.Plus(path->Direction, hits->Distance);
        Shader = 0u;
        uint located = 0;
        while (lanes != 0)
        {
            float encoded = VectorLanes.At(ref hits->Instance, BitOperations.TrailingZeroCount(lanes));
            uint same = lanes & (uint)VectorLanes.Bits(new Words(hits->Instance).Is(new Words(encoded)));
            lanes &= ~same;
            ref readonly InstanceData instance = ref device.At(device.Geometry.Instances, LaneIndex.Decode(encoded));
            ref readonly ShapeData shape = ref device.At(device.Geometry.Shapes, instance.Shape);
            if (shape.Kind is not (ShapeKind.Triangles or ShapeKind.Sphere or ShapeKind.Plane))
                continue;
            same = FindShaders(device, instance, shape, same, hits);
            if (same != 0)
                Orient(device, instance, shape, VectorLanes.MaskOf(same), path, hits);
            located |= same;
        }
        if (located != 0)
            Face(device.Geometry.Lift, path, hits);
        return located;
    }

    [MethodImpl(Inline.Always)]
    public void Get(int lane, PathBlock* path, HitLanes<VectorLanes>* hits, out SurfacePoint point)
    {
        Unsafe.SkipInit(out point);
        point.Hit = hits->Get(lane);
        point.Position = Position.Get(lane);
        point.Normal = Normal.Get(lane);
        point.Geometric = Geometric.Get(lane);
        point.Direction = path->Direction.Get(lane);
        point.Time = VectorLanes.At(ref path->Time, lane);
        point.Cosine = Scalar.Saturate(-Vec3.Dot(point.Direction, point.Normal));
        point.IsInside = VectorLanes.At(ref Facing, lane) < 0f;
        point.IsHair = false;
        point.Lift = VectorLanes.At(ref Lift, lane);
        point.Shader = Shader.Get(lane);
    }

    [MethodImpl(Inline.Always)]
    private static MaterialData MaterialOf(CpuDevice device, in InstanceData instance, int slot) =>
        device.At(
            device.Geometry.Materials, (uint)slot < (uint)instance.MaterialCount ? instance.FirstMaterial + slot : MaterialData.Missing);

    /// <summary>Gives the lanes whose materials are simple enough.</summary>
    [MethodImpl(Inline.Never)]
    private uint FindShaders(CpuDevice device, in InstanceData instance, in ShapeData shape, uint lanes, HitLanes<VectorLanes>* hits)
    {
        if (shape.FaceMaterials.Length == 0)
        {
            MaterialData only = MaterialOf(device, instance, 0);
            Shader = Words.Select(VectorLanes.MaskOf(lanes), (uint)only.Shader, Shader);
            return only is { Detailed: 0, Modifier: < 0 } ? lanes : 0;
        }
        for (uint rest = lanes; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            int slot = device.At(shape.FaceMaterials, LaneIndex.Decode(VectorLanes.At(ref hits->Primitive, lane)));
            MaterialData material = MaterialOf(device, instance, slot);
            Shader.Set(lane, material.Shader);
            if (material is not { Detailed: 0, Modifier: < 0 })
                lanes &= ~(1u << lane);
        }
        return lanes;
    }

    [MethodImpl(Inline.Never)]
    private void Orient(
        CpuDevice device, in InstanceData instance, in ShapeData shape, in VectorLanes mask, PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        instance.Motion.At(device, instance.ToObject, path->Time, ref _toObject);
        Vec3Lanes<VectorLanes> local;
        Words faces = (new Words(hits->Primitive) + unchecked((uint)LaneIndex.Decode(0f))) & new Words(mask);
        if (shape.Kind == ShapeKind.Triangles)
        {
            FetchCorners(device, shape, shape.Points, AttributeRate.PerPoint, faces);
            local = (_second.Vector - _first.Vector).Cross(_third.Vector - _first.Vector);
        }
        else if (shape.Kind == ShapeKind.Sphere)
        {
            _toObject.Point(Position, out local);
        }
        else
        {
            local = shape.Axis;
        }
        ToWorld(local, path->Direction * -1f, mask, ref Geometric);
        if (shape.NormalRate == AttributeRate.None)
            Normal = Vec3Lanes<VectorLanes>.Select(mask, Geometric, Normal);
        else
            Smooth(device, shape, faces, mask, hits);
    }

    [MethodImpl(Inline.Never)]
    private void Smooth(CpuDevice device, in ShapeData mesh, in Words faces, in VectorLanes mask, HitLanes<VectorLanes>* hits)
    {
        FetchCorners(device, mesh, mesh.Normals, mesh.NormalRate, faces);
        Vec3Lanes<VectorLanes> local =
            (_first.Vector * (1f - hits->U - hits->V)).Plus(_second.Vector, hits->U).Plus(_third.Vector, hits->V);
        ToWorld(local, Geometric, mask, ref Normal);
    }

    [MethodImpl(Inline.Never)]
    private void FetchCorners(CpuDevice device, in ShapeData mesh, Table<Vec3> values, AttributeRate rate, in Words faces)
    {
        Vec3* table = device.Address(values);
        Words corners = Thrice(faces);
        if (rate == AttributeRate.PerPoint)
        {
            Rows.Load(device.Address(mesh.Indices), corners, out RowLanes<VectorLanes> points);
            Rows.Load(table, Thrice(new Words(points.X)), out _first);
            Rows.Load(table, Thrice(new Words(points.Y)), out _second);
            Rows.Load(table, Thrice(new Words(points.Z)), out _third);
            return;
        }
        int step = rate == AttributeRate.PerCorner ? 1 : 0;
        Words places = step == 0 ? corners : Thrice(corners);
        Rows.Load(table, places, out _first);
        Rows.Load(table + step, places, out _second);
        Rows.Load(table + 2 * step, places, out _third);
    }

    [MethodImpl(Inline.Always)]
    private static Words Thrice(Words words) => words + words + words;

    [MethodImpl(Inline.Never)]
    private readonly void ToWorld(
        in Vec3Lanes<VectorLanes> local, in Vec3Lanes<VectorLanes> fallback, in VectorLanes mask, ref Vec3Lanes<VectorLanes> normal)
    {
        Vec3Lanes<VectorLanes> world = _toObject.TransposedVector(local);
        VectorLanes squared = world.Dot(world);
        world = Vec3Lanes<VectorLanes>.Select((squared > 1e-37f) & (squared < 1e38f), world * (1f / VectorLanes.Sqrt(squared)), fallback);
        normal = Vec3Lanes<VectorLanes>.Select(mask, world, normal);
    }

    [MethodImpl(Inline.Never)]
    private void Face(float usualLift, PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        // Adding zero makes a negative zero positive.
        Facing = 0f - path->Direction.Dot(Geometric);
        Normal = Normal.FlipSign(VectorLanes.FlipSign(Normal.Dot(Geometric) + 0f, Facing));
        Geometric = Geometric.FlipSign(Facing);
        Lift = Locator.LiftAt(usualLift, Position, Geometric, hits->Distance);
        Above = Position.Plus(Geometric, Lift);
    }
}

using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// <see cref="Locator"/> for a whole block, where that is simple: on triangles, spheres, planes and fractals.
/// It takes one instance at a time, since a block seldom meets more than two or three.
/// </summary>
internal unsafe partial struct SiteBlock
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

    /// <summary>The lanes that have UVs and a frame.</summary>
    public uint Detailed;

    public SquareLanes<VectorLanes> Uv;
    public Vec3Lanes<VectorLanes> U;
    public Vec3Lanes<VectorLanes> V;

    private Words _modifier;
    private SquareLanes<VectorLanes> _ownUv;
    private Vec3Lanes<VectorLanes> _ownTangent;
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
        Detailed = 0;
        uint located = 0;
        while (lanes != 0)
        {
            float encoded = VectorLanes.At(ref hits->Instance, BitOperations.TrailingZeroCount(lanes));
            uint same = lanes & (uint)VectorLanes.Bits(new Words(hits->Instance).Is(new Words(encoded)));
            lanes &= ~same;
            int number = LaneIndex.Decode(encoded);
            ref readonly InstanceData instance = ref device.At(device.Geometry.Instances, number);
            ref readonly ShapeData shape = ref device.At(device.Geometry.Shapes, instance.Shape);
            if (FacetCache.MayHold(number, instance, shape) && TryFacets(device.Facets->RowsOf(device, number, shape), same, hits))
            {
                located |= same;
                continue;
            }
            bool hasUvs = shape.Kind is ShapeKind.Triangles or ShapeKind.Sphere or ShapeKind.Plane;
            if (!hasUvs && shape.Kind is not (ShapeKind.Julia or ShapeKind.Sphereflake))
                continue;
            uint detailed = same & FindMaterials(device, instance, shape, VectorLanes.MaskOf(same), hits);
            same &= ~detailed;
            detailed = detailed != 0 && hasUvs && !instance.Motion.Moves ? FindSimple(device, detailed) : 0;
            if ((same |= detailed) != 0)
                Orient(device, instance, shape, VectorLanes.MaskOf(same), detailed, path, hits);
            located |= same;
        }
        if (located == 0)
            return 0;

        // Adding zero makes a negative zero positive.
        Normal = Normal.FlipSign(Normal.Dot(Geometric) + 0f);
        if (Detailed != 0)
            Modify(device);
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

    /// <summary>Sets some lanes to a vector's direction, or to the fallback where it has none.</summary>
    [MethodImpl(Inline.Never)]
    public static void Normalize(
        in Vec3Lanes<VectorLanes> vector, in Vec3Lanes<VectorLanes> fallback, in VectorLanes mask, ref Vec3Lanes<VectorLanes> unit)
    {
        VectorLanes squared = vector.Dot(vector), isSound = (squared > 1e-37f) & (squared < 1e38f);
        unit = Vec3Lanes<VectorLanes>.Select(
            mask, Vec3Lanes<VectorLanes>.Select(isSound, vector * (1f / VectorLanes.Sqrt(squared)), fallback), unit);
    }

    [MethodImpl(Inline.Always)]
    private static Words Faces(in VectorLanes mask, HitLanes<VectorLanes>* hits) =>
        (new Words(hits->Primitive) + unchecked((uint)LaneIndex.Decode(0f))) & new Words(mask);

    [MethodImpl(Inline.Never)]
    private bool TryFacets(float* rows, uint lanes, HitLanes<VectorLanes>* hits)
    {
        if (rows == null)
            return false;
        VectorLanes mask = VectorLanes.MaskOf(lanes);
        Rows.Load(rows, Faces(mask, hits) << 2, out _first);
        Geometric = Vec3Lanes<VectorLanes>.Select(mask, _first.Vector, Geometric);
        Normal = Vec3Lanes<VectorLanes>.Select(mask, _first.Vector, Normal);
        Shader = Words.Select(mask, new Words(_first.W), Shader);
        return true;
    }

    /// <summary>Gives the lanes whose materials need detail.</summary>
    [MethodImpl(Inline.Never)]
    private uint FindMaterials(
        CpuDevice device, in InstanceData instance, in ShapeData shape, in VectorLanes mask, HitLanes<VectorLanes>* hits)
    {
        MaterialData* materials = device.Address(device.Geometry.Materials);
        if (shape.FaceMaterials.Length == 0)
        {
            MaterialData only = materials[instance.MaterialCount > 0 ? instance.FirstMaterial : MaterialData.Missing];
            Shader = Words.Select(mask, (uint)only.Shader, Shader);
            _modifier = Words.Select(mask, (uint)only.Modifier, _modifier);
            return only is { Detailed: 0, Modifier: < 0 } ? 0 : uint.MaxValue;
        }
        Rows.Load(device.Address(shape.FaceMaterials), Faces(mask, hits), out _first);
        var slots = new Words(_first.X);
        VectorLanes exists = (slots.ToFloat() >= 0f) & (slots.ToFloat() < instance.MaterialCount);
        Rows.Load(materials, Words.Select(exists, slots + (uint)instance.FirstMaterial, MaterialData.Missing) * 3u, out _first);
        Shader = Words.Select(mask, new Words(_first.X), Shader);
        _modifier = Words.Select(mask, new Words(_first.Y), _modifier);
        return ~(uint)VectorLanes.Bits(new Words(_first.Z).Is(0u) & _modifier.Is(uint.MaxValue));
    }

    [MethodImpl(Inline.Never)]
    private void Orient(
        CpuDevice device, in InstanceData instance, in ShapeData shape, in VectorLanes mask, uint detailed,
        PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        instance.Motion.At(device, instance.ToObject, path->Time, ref _toObject);
        Words faces = Faces(mask, hits);
        Describe(device, shape, faces, hits, out Vec3Lanes<VectorLanes> local);
        Normalize(_toObject.TransposedVector(local), path->Direction * -1f, mask, ref Geometric);
        if (shape.NormalRate == AttributeRate.None)
            Normal = Vec3Lanes<VectorLanes>.Select(mask, Geometric, Normal);
        else
            Smooth(device, shape, faces, mask, hits);
        if (shape.Kind == ShapeKind.Julia)
            Position = Vec3Lanes<VectorLanes>.Select(mask, Position.Plus(Geometric, Julia.Clearance * shape.Thickness), Position);
        if (detailed != 0)
            AddDetail(device, instance, shape, faces, detailed, hits);
    }

    /// <param name="normal">The geometric one, in object space.</param>
    [MethodImpl(Inline.Never)]
    private void Describe(
        CpuDevice device, in ShapeData shape, in Words faces, HitLanes<VectorLanes>* hits, out Vec3Lanes<VectorLanes> normal)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Triangles:
                FetchCorners(device, shape, (float*)device.Address(shape.Points), 3, AttributeRate.PerPoint, faces);
                normal = (_second.Vector - _first.Vector).Cross(_third.Vector - _first.Vector);
                break;
            case ShapeKind.Sphere:
                _toObject.Point(Position, out normal);
                break;
            case ShapeKind.Julia:
                _toObject.Point(Position, out Vec3Lanes<VectorLanes> point);
                Julia.Normal(shape, point, out normal);
                break;
            case ShapeKind.Sphereflake:
                normal = FlakeWalk.UnpackNormal(hits->U, hits->V);
                break;
            default:
                normal = shape.Axis;
                break;
        }
    }

    [MethodImpl(Inline.Never)]
    private void Smooth(CpuDevice device, in ShapeData mesh, in Words faces, in VectorLanes mask, HitLanes<VectorLanes>* hits)
    {
        FetchCorners(device, mesh, (float*)device.Address(mesh.Normals), 3, mesh.NormalRate, faces);
        Vec3Lanes<VectorLanes> local =
            (_first.Vector * (1f - hits->U - hits->V)).Plus(_second.Vector, hits->U).Plus(_third.Vector, hits->V);
        Normalize(_toObject.TransposedVector(local), Geometric, mask, ref Normal);
    }

    /// <param name="size">The words of one value.</param>
    [MethodImpl(Inline.Never)]
    private void FetchCorners(CpuDevice device, in ShapeData mesh, float* values, uint size, AttributeRate rate, in Words faces)
    {
        Words corners = faces + faces + faces;
        if (rate == AttributeRate.PerPoint)
        {
            Rows.Load(device.Address(mesh.Indices), corners, out RowLanes<VectorLanes> points);
            Rows.Load(values, new Words(points.X) * size, out _first);
            Rows.Load(values, new Words(points.Y) * size, out _second);
            Rows.Load(values, new Words(points.Z) * size, out _third);
            return;
        }
        uint step = rate == AttributeRate.PerCorner ? size : 0;
        Words places = (step == 0 ? faces : corners) * size;
        Rows.Load(values, places, out _first);
        Rows.Load(values + step, places, out _second);
        Rows.Load(values + 2 * step, places, out _third);
    }

    [MethodImpl(Inline.Never)]
    private void Face(float usualLift, PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        Facing = 0f - path->Direction.Dot(Geometric);
        Normal = Normal.FlipSign(Facing);
        Geometric = Geometric.FlipSign(Facing);
        Lift = Locator.LiftAt(usualLift, Position, Geometric, hits->Distance);
        Above = Position.Plus(Geometric, Lift);
    }
}

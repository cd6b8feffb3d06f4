using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Tracing;

/// <summary>Works out the surface point of a hit.</summary>
internal static class Locator
{
    // Sunflow's 25 float steps of the coordinate, and the error of a hit's distance.
    private const float StepsOfCoordinate = 2e-6f;
    private const float ErrorOfDistance = 1e-6f;

    /// <param name="overriding">A shader to use in place of the surface's own, or −1.</param>
    [MethodImpl(Inline.Never)]
    public static void Locate<TScene>(
        TScene scene, in Vec3 origin, in Vec3 direction, float time, in Hit hit, int overriding, out SurfacePoint point)
        where TScene : struct, ITextureView
    {
        Unsafe.SkipInit(out point);
        ref readonly GeometryData data = ref scene.Geometry;
        ref readonly InstanceData instance = ref scene.At(data.Instances, hit.Instance);
        ref readonly ShapeData shape = ref scene.At(data.Shapes, instance.Shape);
        MaterialData material = MaterialOf(scene, hit);
        point.Hit = hit;
        point.Position = origin + direction * hit.Distance;
        point.Direction = direction;
        point.Time = time;
        point.Shader = overriding >= 0 ? overriding : material.Shader;
        point.IsHair = shape.Kind == ShapeKind.Hair;
        point.IsInside = false;
        bool detailed = material.Detailed != 0 || overriding >= 0 || point.IsHair;
        if (instance.Motion.Moves)
            Orient(scene, shape, instance.Motion.At(scene, time), detailed, ref point);
        else
            Orient(scene, shape, instance.ToObject, detailed, ref point);

        if (Vec3.Dot(point.Normal, point.Geometric) < 0f)
            point.Normal = -point.Normal;
        if (Features.Has(Feature.Modifiers) && material.Modifier >= 0 && !point.IsHair)
            Modifier.Apply(scene, scene.At(scene.Texturing.Modifiers, material.Modifier), ref point);
        if (Vec3.Dot(direction, point.Geometric) > 0f)
            point.TurnOver();
        point.Cosine = Scalar.Saturate(-Vec3.Dot(direction, point.Normal));
        point.Lift = point.IsHair ? 0f : LiftAt(data.Lift, point.Position, point.Geometric, hit.Distance);
    }

    [MethodImpl(Inline.Always)]
    public static MaterialData MaterialOf<TScene>(TScene scene, in Hit hit) where TScene : struct, IGeometryView
    {
        ref readonly GeometryData data = ref scene.Geometry;
        ref readonly InstanceData instance = ref scene.At(data.Instances, hit.Instance);
        Table<int> slots = scene.At(data.Shapes, instance.Shape).FaceMaterials;
        int slot = slots.Length > 0 ? scene.At(slots, hit.Primitive) : 0;
        return scene.At(data.Materials, (uint)slot < (uint)instance.MaterialCount ? instance.FirstMaterial + slot : MaterialData.Missing);
    }

    [MethodImpl(Inline.Always)]
    public static float LiftAt(float usual, Vec3 position, Vec3 normal, float distance)
    {
        float coordinate = MathF.Abs(position.X * normal.X) + MathF.Abs(position.Y * normal.Y) + MathF.Abs(position.Z * normal.Z);
        return Scalar.Max(usual, Scalar.Max(StepsOfCoordinate * coordinate, ErrorOfDistance * distance));
    }

    [MethodImpl(Inline.Always)]
    public static TLane LiftAt<TLane>(float usual, in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal, TLane distance)
        where TLane : struct, ILanes<TLane>
    {
        TLane coordinate = TLane.Abs(position.X * normal.X) + TLane.Abs(position.Y * normal.Y) + TLane.Abs(position.Z * normal.Z);
        return TLane.Max(usual, TLane.Max(StepsOfCoordinate * coordinate, ErrorOfDistance * distance));
    }

    [MethodImpl(Inline.Never)]
    private static void Orient<TScene>(TScene scene, in ShapeData shape, in Transform toObject, bool detailed, ref SurfacePoint point)
        where TScene : struct, ITextureView
    {
        ShapePoint local = default;
        local.Position = toObject.Point(point.Position);
        Describe(scene, shape, detailed, ref point.Hit, ref local);
        point.Geometric = ToWorldNormal(toObject, local.Geometric, -point.Direction);
        point.Normal = shape.NormalRate == AttributeRate.None ? point.Geometric : ToWorldNormal(toObject, local.Normal, point.Geometric);
        if (shape.Kind == ShapeKind.Julia)
            point.Position += point.Geometric * (Julia.Clearance * shape.Thickness);
        if (detailed)
            AddDetail(toObject, local, ref point);
    }

    [MethodImpl(Inline.Always)]
    private static Vec3 ToWorldNormal(in Transform toObject, Vec3 normal, Vec3 fallback) =>
        toObject.TransposedVector(normal).NormalizedOr(fallback);

    [MethodImpl(Inline.Never)]
    private static void AddDetail(in Transform toObject, in ShapePoint local, ref SurfacePoint point)
    {
        Vec3 tangent = local.Tangent.LengthSquared > 0f ? toObject.InverseVector(local.Tangent.Normalized()) : Vec3.Zero;
        if (point.IsHair)
        {
            Vec3 strand = tangent.Normalized();
            point.Normal = point.Geometric = (strand * Vec3.Dot(strand, point.Direction) - point.Direction).NormalizedOr(-point.Direction);
        }
        var frame = Frame.About(point.Normal, tangent);
        point.U = frame.U;
        point.V = frame.V;
        point.Uv = local.Uv;
        point.ObjectPosition = local.Position;
        point.ObjectNormal = local.Normal.LengthSquared > 0f ? local.Normal : local.Geometric;
    }

    [MethodImpl(Inline.Always)]
    private static void Describe<TScene>(TScene scene, in ShapeData shape, bool detailed, ref Hit hit, ref ShapePoint local)
        where TScene : struct, ITextureView
    {
        switch (shape.Kind)
        {
            case ShapeKind.Triangles when Features.Has(ShapeKind.Triangles):
                TriangleMesh.Describe(scene, shape, hit, detailed, ref local);
                break;
            case ShapeKind.Quads when Features.Has(ShapeKind.Quads):
                QuadMesh.Describe(scene, shape, hit, ref local);
                break;
            case ShapeKind.Particles when Features.Has(ShapeKind.Particles):
                local.Geometric = local.Position - scene.At(shape.Points, hit.Primitive);
                break;
            case ShapeKind.Hair when Features.Has(ShapeKind.Hair):
                Hair.Describe(scene, shape, hit, ref local);
                break;
            case ShapeKind.Sphere when Features.Has(ShapeKind.Sphere):
                Sphere.Describe(local.Position, detailed, ref local);
                break;
            case ShapeKind.Plane when Features.Has(ShapeKind.Plane):
                Plane.Describe(shape, ref local);
                break;
            case ShapeKind.Cylinder when Features.Has(ShapeKind.Cylinder):
                Cylinder.Describe(ref local);
                break;
            case ShapeKind.Box when Features.Has(ShapeKind.Box):
                Box.Describe(hit, ref local);
                hit = new Hit(hit.Distance, 0f, 0f, hit.Instance, Box.Face(hit));
                break;
            case ShapeKind.Torus when Features.Has(ShapeKind.Torus):
                Torus.Describe(shape, ref local);
                break;
            case ShapeKind.Banchoff when Features.Has(ShapeKind.Banchoff):
                Banchoff.Describe(ref local);
                break;
            case ShapeKind.Julia when Features.Has(ShapeKind.Julia):
                Julia.Normal<SingleLane>(shape, local.Position, out Vec3Lanes<SingleLane> gradient);
                local.Geometric = gradient.Get(0);
                break;
            case ShapeKind.Sphereflake when Features.Has(ShapeKind.Sphereflake):
                Sphere.Describe(FlakeWalk.UnpackNormal<SingleLane>(hit.U, hit.V).Get(0), detailed, ref local);
                break;
        }
    }
}

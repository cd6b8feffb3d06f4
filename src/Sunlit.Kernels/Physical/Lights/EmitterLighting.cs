using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Physical.Lights;

/// <summary>Samples the emitters under the light tree. <see cref="EmitterTables.RecordRows"/> says what the rows hold.</summary>
internal struct EmitterLighting<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    // A shadow ray stops short of its light by this share of the lengths that went into it.
    private const float Clearance = 1e-5f;

    private WordLanes<TLane> _emitter;
    private RowLanes<TLane> _corner;
    private RowLanes<TLane> _first;
    private RowLanes<TLane> _second;
    private RowLanes<TLane> _radiance;

    [MethodImpl(Inline.Always)]
    public static void Sample(TScene scene, in Receiver<TLane> receiver, in SquareLanes<TLane> random, out LightSample<TLane> sample) =>
        Sample(scene, receiver, random, out sample, out _);

    [MethodImpl(Inline.Never)]
    public static void Sample(
        TScene scene, in Receiver<TLane> receiver, in SquareLanes<TLane> random, out LightSample<TLane> sample,
            out WordLanes<TLane> emitter)
    {
        SquareLanes<TLane> own = random;
        Unsafe.SkipInit(out EmitterLighting<TScene, TLane> light);
        LightTree<TScene, TLane>.Choose(scene, receiver, ref own.X, out light._emitter, out TLane chance);
        emitter = light._emitter;
        light.Load(scene);
        sample = default;
        TLane triangles = light._corner.W < EmitterTables.Sphere, points = light._corner.W > EmitterTables.Sphere;
        if (TLane.Any(triangles))
            light.SampleTriangle(scene, receiver.Position, own, out sample);
        if (TLane.Any(points))
        {
            light.SamplePoint(receiver.Position, out LightSample<TLane> other);
            Take(points, other, ref sample);
        }

        if (TLane.Any(light.Spheres))
        {
            light.SampleSphere(receiver.Position, own, out LightSample<TLane> other);
            Take(light.Spheres, other, ref sample);
        }

        sample.Value = RgbLanes<TLane>.Select(chance > 0f, sample.Value * (1f / chance), default);
        sample.Density *= chance;
    }

    /// <summary>The density with which sampling finds these hits from the receiver; 0 for what it never samples.</summary>
    [MethodImpl(Inline.Never)]
    public static void Density(TScene scene, in Receiver<TLane> receiver, ref Site<TLane> site, out TLane density)
    {
        Unsafe.SkipInit(out EmitterLighting<TScene, TLane> light);
        density = 0f;
        TLane sampled = 0f;
        ref readonly EmitterTables tables = ref scene.Data.Emitters;
        if (tables.Members.Length == 0)
            return;

        for (int lane = 0; lane < TLane.Width; lane++)
        {
            int first = scene.At(tables.FirstMembers, LaneIndex.Decode(TLane.At(ref site.Hit.Instance, lane)));
            int emitter = first < 0 ? -1 : scene.At(tables.Members, first + LaneIndex.Decode(TLane.At(ref site.Hit.Primitive, lane)));
            light._emitter.Set(lane, emitter < 0 ? 0 : emitter);
            TLane.At(ref sampled, lane) = emitter < 0 ? 0f : 1f;
        }

        if (!TLane.Any(sampled > 0f))
            return;

        light.Load(scene);
        LightTree<TScene, TLane>.Chance(scene, receiver, light._emitter, out TLane chance);
        light.OwnDensity(receiver.Position, site, out density);
        density = TLane.Select(sampled > 0f, density * chance, 0f);
    }

    private readonly TLane Spheres
    {
        [MethodImpl(Inline.Always)]
        get => (_corner.W > EmitterTables.Triangle) & (_corner.W < EmitterTables.Point);
    }

    [MethodImpl(Inline.Never)]
    private static void Take(in TLane mask, in LightSample<TLane> other, ref LightSample<TLane> sample)
    {
        sample.Direction = Vec3Lanes<TLane>.Select(mask, other.Direction, sample.Direction);
        sample.Distance = TLane.Select(mask, other.Distance, sample.Distance);
        sample.Value = RgbLanes<TLane>.Select(mask, other.Value, sample.Value);
        sample.Density = TLane.Select(mask, other.Density, sample.Density);
    }

    [MethodImpl(Inline.Never)]
    private void Load(TScene scene)
    {
        WordLanes<TLane> first = _emitter * EmitterTables.RecordRows;
        Gather<TScene, TLane>.Rows(scene, scene.Data.Emitters.Records, first, 0, out _corner);
        Gather<TScene, TLane>.Rows(scene, scene.Data.Emitters.Records, first, 1, out _first);
        Gather<TScene, TLane>.Rows(scene, scene.Data.Emitters.Records, first, 2, out _second);
        Gather<TScene, TLane>.Rows(scene, scene.Data.Emitters.Records, first, 3, out _radiance);
    }

    [MethodImpl(Inline.Never)]
    private readonly void OwnDensity(in Vec3Lanes<TLane> position, in Site<TLane> site, out TLane density)
    {
        TLane length = site.Hit.Path.State.Length + site.Hit.Distance;
        density = 2f * length * length / TLane.Max(TLane.Abs(_first.Vector.Cross(_second.Vector).Dot(site.Hit.Path.Direction)), 1e-30f);
        if (TLane.Any(Spheres))
        {
            Cone(position, out _, out _, out TLane opening);
            density = TLane.Select(Spheres, TLane.Select(opening > 0f, 1f / (Scalar.TwoPi * opening), 0f), density);
        }
    }

    [MethodImpl(Inline.Never)]
    private void SampleTriangle(TScene scene, in Vec3Lanes<TLane> position, in SquareLanes<TLane> random, out LightSample<TLane> sample)
    {
        // Heitz's map from the square, which keeps strata compact.
        TLane above = random.Y > random.X;
        TLane u = TLane.Select(above, 0.5f * random.X, random.X - 0.5f * random.Y);
        TLane v = TLane.Select(above, random.Y - 0.5f * random.X, 0.5f * random.Y);
        Vec3Lanes<TLane> point = _corner.Vector.Plus(_first.Vector, u).Plus(_second.Vector, v);
        if (TLane.Any(_radiance.W > 0f))
            ReadTextures(scene, point, u, v);
        Reach(position, point, out sample);
    }

    [MethodImpl(Inline.Never)]
    private readonly void Reach(in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> point, out LightSample<TLane> sample)
    {
        Vec3Lanes<TLane> towards = point - position, normal = _first.Vector.Cross(_second.Vector);
        TLane square = TLane.Max(towards.Dot(towards), 1e-30f), distance = TLane.Sqrt(square);
        sample.Direction = towards * (1f / distance);
        TLane facing = -normal.Dot(sample.Direction), seen = TLane.Max(TLane.Abs(facing), 1e-30f), solidAngle = 0.5f * seen / square;
        sample.Value = _radiance.Color * TLane.Select(facing * _second.W >= 0f, solidAngle, 0f);
        sample.Density = 1f / solidAngle;
        TLane error = Clearance * (distance + TLane.Abs(point.X) + TLane.Abs(point.Y) + TLane.Abs(point.Z));
        sample.Distance = distance - error * TLane.Sqrt(normal.Dot(normal)) / seen;
    }

    [MethodImpl(Inline.Never)]
    private void ReadTextures(TScene scene, Vec3Lanes<TLane> point, TLane u, TLane v)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            if (TLane.At(ref _radiance.W, lane) <= 0f)
                continue;

            EmitterSource source = scene.At(scene.Data.Emitters.Sources, _emitter.Get(lane));
            Rgb radiance = EmitterTextures.Radiance(scene, source, point.Get(lane), TLane.At(ref u, lane), TLane.At(ref v, lane));
            TLane.At(ref _radiance.X, lane) = radiance.R;
            TLane.At(ref _radiance.Y, lane) = radiance.G;
            TLane.At(ref _radiance.Z, lane) = radiance.B;
        }
    }

    [MethodImpl(Inline.Never)]
    private readonly void SamplePoint(in Vec3Lanes<TLane> position, out LightSample<TLane> sample)
    {
        Vec3Lanes<TLane> towards = _corner.Vector - position;
        TLane square = TLane.Max(towards.Dot(towards), 1e-20f), distance = TLane.Sqrt(square);
        sample.Direction = towards * (1f / distance);
        TLane cone = TLane.Min(TLane.Max(_second.Y - _second.X * _first.Vector.Dot(sample.Direction), 0f), 1f);
        TLane spent = square / (_first.W * _first.W);
        TLane fade = TLane.Select(_first.W > 0f, TLane.Max(1f - spent * spent, 0f), 1f);
        sample.Value = _radiance.Color * (cone * cone * fade / square);
        sample.Distance = distance * (1f - 10f * Clearance);
        sample.Density = Scalar.Unlimited;
    }

    /// <param name="opening">One less the cosine of the sphere's angular radius; 0 from inside.</param>
    [MethodImpl(Inline.Never)]
    private readonly void Cone(in Vec3Lanes<TLane> position, out Vec3Lanes<TLane> axis, out TLane distance, out TLane opening)
    {
        axis = _corner.Vector - position;
        TLane square = TLane.Max(axis.Dot(axis), 1e-30f), sineSquared = _first.W * _first.W / square;
        distance = TLane.Sqrt(square);
        axis *= 1f / distance;
        opening = TLane.Select(sineSquared < 1f, sineSquared / (1f + TLane.Sqrt(TLane.Max(1f - sineSquared, 0f))), 0f);
    }

    [MethodImpl(Inline.Never)]
    private readonly void SampleSphere(in Vec3Lanes<TLane> position, in SquareLanes<TLane> random, out LightSample<TLane> sample)
    {
        Cone(position, out Vec3Lanes<TLane> axis, out TLane distance, out TLane opening);
        TLane drop = random.Y * opening, sineSquared = drop * (2f - drop);
        FrameLanes<TLane>.About(axis, out FrameLanes<TLane> frame);
        frame.Direction(random.X, TLane.Sqrt(sineSquared), 1f - drop, out sample.Direction);

        // The ray ends on a slightly larger sphere.
        TLane radius = TLane.MultiplyAdd(distance, 10f * Clearance, _first.W * 1.001f);
        sample.Distance = distance * (1f - drop) - TLane.Sqrt(TLane.Max(radius * radius - distance * distance * sineSquared, 0f));
        sample.Value = _radiance.Color * (Scalar.TwoPi * opening);
        sample.Density = 1f / TLane.Max(Scalar.TwoPi * opening, 1e-30f);
    }
}

internal static class EmitterTextures
{
    /// <summary>What a place on an emitting triangle gives off, less what its alpha cuts away.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Radiance<TScene>(TScene scene, in EmitterSource source, Vec3 point, float u, float v)
        where TScene : struct, IPhysicalView
    {
        ref readonly PrincipledData material = ref scene.At(scene.Data.Materials, source.Material);
        ref readonly ShapeData mesh = ref scene.At(scene.Geometry.Shapes, scene.At(scene.Geometry.Instances, source.Instance).Shape);
        float coverage = material.Has(Parts.CutOut) ? MeshSpot.Coverage(scene, material, mesh, source.Primitive, u, v) : 1f;
        if (!Features.Has(Feature.Textures) || material.Emission.Image != 0 || material.Emission.IsConstant)
            return MeshSpot.Color(scene, material.Emission, mesh, source.Primitive, u, v) * coverage;

        var hit = new Hit(0f, u, v, source.Instance, source.Primitive);
        Locator.Locate(scene, point, Vec3.UnitZ, 0f, hit, MaterialData.Missing, out SurfacePoint located);
        return material.Emission.Source.At(scene, located) * coverage;
    }
}

using Sunlit.Kernels.Cpu.Metering;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Lighting.Measuring.Spectra;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Measuring;

/// <summary>Sends photons from the lights that have no size towards all that is smooth enough to mirror or refract them.</summary>
internal sealed class PhotonAiming
{
    /// <summary>
    /// A sensor's disc has at most these shares of the smooth things' size, and of its distance from a lamp, as its radius.
    /// </summary>
    private const float OfSmoothThings = 0.015f, OfDistance = 0.06f;

    private readonly List<Source> _sources = [];
    private readonly Vec3[] _lamps;
    private readonly Bounds _smooth = Bounds.Empty, _all;

    /// <param name="bounds">Of all but planes.</param>
    public PhotonAiming(SpectralScene scene, PhysicalScene compiled, Bounds bounds, IEnumerable<PointSensor> sensors)
    {
        _lamps = [.. compiled.Owners.Points.Select(light => (light as SpotLight)?.Center ?? ((PointLight)light).Center)];
        _all = _lamps.Concat(sensors.Select(sensor => sensor.Position))
            .Concat(scene.Scene.Instances.Where(instance => instance.Shape is Plane).Select(PlaceOf))
            .Aggregate(bounds, (box, point) => box.Including(point));
        var boxes = new Dictionary<Shape, Bounds>(ReferenceEqualityComparer.Instance);
        foreach (Instance instance in scene.Scene.Instances.Where(each => each.Shaders.Any(shader => IsSmooth(shader, compiled))))
        {
            if (instance.Shape is TriangleMesh mesh && !boxes.ContainsKey(mesh))
                boxes[mesh] = Bounds.Of(mesh.Points.AsSpan());
            _smooth = _smooth.Including(instance.Shape switch
            {
                TriangleMesh => boxes[instance.Shape].Transformed(instance.Motion.First),
                Sphere or Cylinder => Bounds.Around(Vec3.Zero, 1f).Transformed(instance.Motion.First),
                Plane => _all.Grown(2f * _all.Size.Length + 1e-3f),
                _ => bounds,
            });
        }
        if (_smooth.IsEmpty || compiled.Data.Bounces == 0)
            return;
        _all = _all.Including(_smooth);
        foreach (Light light in compiled.Owners.Points)
            AddPoint(light, scene.BasisOf(light), scene.BeamOf(light));
        for (int number = 0; number < compiled.Owners.Distants.Count; number++)
            AddDistant(compiled.Tables.Read(compiled.Data.Distants)[number], scene.BasisOf(compiled.Owners.Distants[number]));
        _sources.RemoveAll(source => !(source.Power > 0f));
    }

    private delegate (Vec3 Origin, Vec3 Direction, Rgb Power) Emitter(Vec2 random);

    public bool IsNeeded => _sources.Count > 0;

    public SensorDisc DiscOf(PointSensor sensor, int target)
    {
        float radius =
            _lamps.Select(lamp => OfDistance * (lamp - sensor.Position).Length).Append(OfSmoothThings * _smooth.Size.Length).Min();
        return new SensorDisc(target, sensor.Position + sensor.Normal * (0.01f * radius), sensor.Normal, radius);
    }

    public void Shoot(Caustics photons, int total, uint roundSeed, CancellationToken cancellation)
    {
        double power = _sources.Sum(source => (double)source.Power);
        for (int number = 0; number < _sources.Count; number++)
        {
            Source source = _sources[number];
            uint seed = Sequence.Hash(~roundSeed, (uint)number), count = (uint)Math.Ceiling(total * (source.Power / power));
            for (uint index = 0; index < count && !cancellation.IsCancellationRequested; index++)
            {
                (Vec3 origin, Vec3 direction, Rgb all) = source.Emit(Sequence.Point(seed, index));
                if (all.Largest > 0f)
                    photons.Add(origin, direction, source.Basis, all / count, seed, index);
            }
        }
        photons.Flush();
    }

    private static Vec3 PlaceOf(Instance plane) => plane.Motion.First.Point(((Plane)plane.Shape).Center);

    private static bool IsSmooth(Shader? shader, PhysicalScene compiled)
    {
        if (shader is MixShader mix)
            return IsSmooth(mix.First, compiled) || IsSmooth(mix.Second, compiled);
        if (shader is null || !compiled.Owners.Materials.TryGetValue(shader, out int number))
            return false;
        static bool IsPolished(Input roughness) =>
            !roughness.IsConstant || MathF.Pow(InputCompiler.Ceiling(roughness), 2f) <= Microfacets<Kernels.Lanes.SingleLane>.LeastWidth;
        PrincipledData material = compiled.Tables.Read(compiled.Data.Materials)[number];
        return (material.Has(Parts.Specular | Parts.Solid) && IsPolished(material.Roughness))
            || (material.Has(Parts.Coat) && IsPolished(material.CoatRoughness));
    }

    private void AddPoint(Light light, Basis basis, Func<Vec3, float>? beam)
    {
        var spot = light as SpotLight;
        (Vec3 center, Rgb intensity) =
            light is PointLight point ? (point.Center, point.Power / (4f * Scalar.Pi)) : (spot!.Center, spot.Intensity);
        Vec3 axis = _smooth.Center - center;
        float sine = 0.5f * _smooth.Size.Length / axis.Length, opening = sine < 1f ? sine * sine / (1f + MathF.Sqrt(1f - sine * sine)) : 2f;
        if (spot is not null)
        {
            (Vec3 own, float outer) = (spot.Direction.Normalized(), MathF.Cos(Scalar.Radians(spot.OuterAngle)));
            float fade = Math.Max(MathF.Cos(Scalar.Radians(spot.InnerAngle)) - outer, 1e-3f);
            beam = direction => MathF.Pow(Scalar.Saturate((Vec3.Dot(direction, own) - outer) / fade), 2f);
            (axis, opening) = 1f - outer < opening ? (own, 1f - outer) : (axis, opening);
        }
        var frame = Frame.About(axis.NormalizedOr(Vec3.UnitZ));
        Rgb power = intensity * (Scalar.TwoPi * opening);
        _sources.Add(new Source(power.Mean, basis, random =>
        {
            float drop = random.Y * opening;
            Vec2 aside = Warp.Circle(random.X) * MathF.Sqrt(drop * (2f - drop));
            Vec3 direction = frame.ToWorld(new Vec3(aside.X, aside.Y, 1f - drop)).Normalized();
            return (center, direction, power * (beam?.Invoke(direction) ?? 1f));
        }));
    }

    /// <summary>Photons start from a rectangle that faces the light, outside the whole scene.</summary>
    private void AddDistant(DistantData light, Basis basis)
    {
        Bounds InFrame(Bounds box) => Bounds.Of([.. Enumerable.Range(0, 8).Select(corner => light.Axes.ToLocal(box.Corner(corner)))]);
        (Bounds seen, Vec3 source) = (InFrame(_smooth), light.Axes.ToLocal(light.Source));
        float start = light.BeamRadius > 0f ? source.Z : InFrame(_all).Max.Z + 0.01f * _all.Size.Length;
        Bounds beam = light.BeamRadius > 0f ? Bounds.Around(source, light.BeamRadius) : seen;
        Vec3 least = Vec3.Max(seen.Min, beam.Min), size = Vec3.Max(Vec3.Min(seen.Max, beam.Max) - least, Vec3.Zero);
        Rgb power = light.Irradiance * (size.X * size.Y);
        _sources.Add(new Source(power.Mean, basis, random =>
        {
            var place = new Vec3(least.X + size.X * random.X, least.Y + size.Y * random.Y, start);
            bool isLit = light.BeamRadius == 0f || (place - source).Length <= light.BeamRadius;
            return (light.Axes.ToWorld(place), -light.Axes.W, isLit ? power : Rgb.Black);
        }));
    }

    private sealed record Source(float Power, Basis Basis, Emitter Emit);
}

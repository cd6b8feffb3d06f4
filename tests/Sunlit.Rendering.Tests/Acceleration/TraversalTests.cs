using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class TraversalTests
{
    private static readonly string[] Kinds =
        ["triangles", "quads", "sphere", "particles", "flake", "cylinder", "box", "sponge", "torus", "banchoff", "hair", "plane"];

    [Test]
    public void OneKindOfShape([ValueSource(nameof(Kinds))] string kind)
    {
        var random = new Random(1);
        Shape shape = Make(kind, random);
        Compare(Of([.. Enumerable.Range(0, 4).Select(index => Place(shape, random, moves: index == 3))]), random);
    }

    [Test]
    public void EverythingTogether()
    {
        var random = new Random(2);
        Compare(Of([.. Kinds.SkipLast(1).Select(kind => Place(Make(kind, random), random, moves: false))]), random);
    }

    [Test]
    public void RoundBallsAmongOtherShapes([Values(3, 16, 17)] int count)
    {
        var random = new Random(5);
        Instance Ball(int index) => new(new Sphere())
        {
            Motion = Transform.Translation(random.Point(1.5f)) * Transform.Rotation(random.Direction(), 50f * index)
                * Transform.Scale((index % 2 == 0 ? 1f : -1f) * (0.2f + 0.5f * random.NextSingle())),
        };
        Instance egg = Place(new Sphere(), random, moves: false), mesh = Place(Make("triangles", random), random, moves: false);
        Compare(Of([egg, .. Enumerable.Range(0, count).Select(Ball), mesh]), random);
    }

    [Test]
    public void ManyInstancesOfOneMesh()
    {
        var random = new Random(3);
        TriangleMesh mesh = Soup<TriangleMesh>(random, 3);
        Compare(Of([.. Enumerable.Range(0, 150).Select(index => Place(mesh, random, moves: index % 10 == 0))]), random);
    }

    [Test]
    public void TrianglesOfVeryDifferentSizesAndOneCentre()
    {
        var random = new Random(4);
        List<Vec3> points = [];
        for (int face = 0; face < 400; face++)
        {
            float size = 4f * MathF.Pow(0.93f, face % 200);
            Vec3 a = random.Point(size), b = random.Point(size);
            points.AddRange([a, b, -a - b + random.Point(0.2f * size)]);
        }

        Compare(Of(new Instance(new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, points.Count)] })), random);
    }

    [Test]
    public void LargeTrianglesAmongSmallOnes([Values(1, 16, 40)] int large, [Values(0, 4, 5, 300)] int small)
    {
        var random = new Random(6);
        Instance walls =
            new(Soup<TriangleMesh>(random, large) with { Points = [.. Enumerable.Range(0, 3 * large).Select(_ => random.Point(6f))] });
        Instance mover = Place(Make("triangles", random), random, moves: true);
        Compare(small == 0 ? Of(walls, mover) : Of(new Instance(Soup<TriangleMesh>(random, small)), walls, mover), random);
    }

    [Test]
    public void LongThinTriangles([Values(0f, 1f)] float disorder, [Values] bool placed)
    {
        var random = new Random(7);
        TriangleMesh mesh = Needles(disorder < 1f ? 700 : 1_500, disorder, 0.04f);
        Compare(placed ? Of(Place(mesh, random, moves: false), Place(mesh, random, moves: true)) : Of(new Instance(mesh)), random);
    }

    [Test]
    public void InstancesThatMoveFar([Values] bool meshes)
    {
        var random = new Random(8);
        Shape shape = meshes ? Soup<TriangleMesh>(random, 3) : new Sphere();
        Instance[] swarm = Swarm(shape, 60, meshes ? 0.15f : 0.08f);
        Scene scene = Of([.. swarm, Place(new Box(), random, moves: false), new Instance(Soup<TriangleMesh>(random, 30))]);
        using (var meter = new Meter(scene))
            Assert.That(meter.Compiled.Data.Geometry.Slices.Trees.Length, Is.GreaterThan(1));
        Compare(scene, random);
    }

    [Test]
    public void InstancesWithManyKeysAndTimesOfTheirOwn()
    {
        var random = new Random(9);
        Instance Wandering(Instance instance, int index)
        {
            Transform[] keys = [.. Swarm(instance.Shape, 1 + index, 0.06f).TakeLast(2 + index % 4).Select(other => other.Motion[1])];
            return instance with { Motion = new Motion([.. keys], 0.1f * (index % 5) - 0.1f, 0.9f - 0.1f * (index % 3)) };
        }

        Scene scene = Of([.. Swarm(new Sphere(), 80, 1f).Select(Wandering)]);
        using (var meter = new Meter(scene))
            Assert.That(meter.Compiled.Data.Geometry.Slices.Trees.Length, Is.GreaterThan(1));
        Compare(scene, random);
    }

    private static void Compare(Scene scene, Random random)
    {
        PathRay[] rays = [.. Scattered(random), .. Coherent(random), .. AlongAxes(random)];
        (double Distance, int Instance)[] exact = [.. rays.Select(ray => BruteForce.Nearest(scene, ray.Origin, ray.Direction, ray.Time))];
        Assert.That(exact.Count(hit => hit.Instance >= 0), Is.GreaterThan(rays.Length / 20), "the rays must hit something");
        foreach (bool small in new[] { false, true })
        {
            using var meter = new Meter(scene, new RenderSettings { SmallMeshes = small });
            Check("packets", meter.Trace(rays), meter.TraceShadows(rays));
            foreach (bool coherent in new[] { false, true })
            {
                bool[] blocked = [.. meter.Stream(rays, shadows: true, coherent, default(NoFilter)).Select(hit => !hit.IsMiss)];
                Check(coherent ? "beams" : "pool", meter.Stream(rays, shadows: false, coherent, default(NoFilter)), blocked);
            }
        }

        void Check(string way, Hit[] hits, bool[] blocked)
        {
            for (int index = 0; index < rays.Length; index++)
            {
                bool isHit = exact[index].Distance < rays[index].Reach;
                bool agrees = blocked[index] == isHit && hits[index].Instance == (isHit ? exact[index].Instance : Hit.Nothing)
                    && (!isHit || Math.Abs(hits[index].Distance - exact[index].Distance) < 2e-4 * (1 + exact[index].Distance));

                // Edges are moved out by the rounding error, and among very many of them some ray passes within it.
                float outside = Math.Max(hits[index].U + hits[index].V - 1f, -Math.Min(hits[index].U, hits[index].V));
                bool grazes = outside is > 0f and < 1e-3f && scene.Instances[hits[index].Instance].Shape is TriangleMesh;
                if (!agrees && !grazes)
                    Assert.Fail($"{way} {index}: {exact[index]} within {rays[index].Reach}, but {hits[index]}, blocked {blocked[index]}");
            }
        }
    }

    private static PathRay Ray(Random random, Vec3 origin, Vec3 direction) => new()
    {
        Origin = origin,
        Direction = direction.Normalized(),
        Reach = random.Next(3) == 0 ? 8f * random.NextSingle() : Scalar.Unlimited,
        Time = random.NextSingle(),
    };

    private static PathRay[] Scattered(Random random) =>
        [.. Enumerable.Range(0, 320).Select(_ => Ray(random, random.Point(2f), random.Direction()))];

    private static IEnumerable<PathRay> Coherent(Random random)
    {
        for (int packet = 0; packet < 20; packet++)
        {
            Vec3 origin = random.Direction() * 6f, target = random.Point(1.5f);
            for (int ray = 0; ray < 16; ray++)
                yield return Ray(random, origin + random.Point(0.02f), target + random.Point(packet % 2 == 0 ? 0.2f : 0.05f) - origin);
        }
    }

    private static IEnumerable<PathRay> AlongAxes(Random random)
    {
        foreach (Vec3 axis in new[] { Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ })
        {
            for (int ray = 0; ray < 21; ray++)
                yield return Ray(random, random.Point(1.5f) - axis * 3f, axis);
        }
    }

    private static Instance Place(Shape shape, Random random, bool moves)
    {
        Vec3 stretch = new Vec3(random.Next(2) == 0 ? 0.9f : -0.9f, 0.9f, 0.9f) + random.Point(0.4f);
        Transform first =
            Transform.Translation(random.Point(1.5f)) * Transform.Rotation(random.Direction(), 70f) * Transform.Scale(stretch);
        Transform last = Transform.Translation(random.Point(0.7f)) * Transform.Rotation(random.Direction(), 60f) * first;
        return new Instance(shape) { Motion = moves ? new Motion([first, last], 0f, 1f) : first };
    }

    private static T Soup<T>(Random random, int faces)
        where T : PolygonMesh, new()
    {
        int corners = new T().CornersPerFace;
        Vec3[] centres = [.. Enumerable.Range(0, faces).Select(_ => random.Point(1f))];
        return (T)((PolygonMesh)new T() with
        {
            Points = [.. Enumerable.Range(0, faces * corners).Select(corner => centres[corner / corners] + random.Point(0.3f))],
            Indices = [.. Enumerable.Range(0, faces * corners)],
        });
    }

    private static Shape Make(string kind, Random random) => kind switch
    {
        "triangles" => Soup<TriangleMesh>(random, 200),
        "quads" => Soup<QuadMesh>(random, 60),
        "sphere" => new Sphere(),
        "particles" => new Particles { Centers = Soup<TriangleMesh>(random, 40).Points, Radius = 0.12f },
        "flake" => new SphereFlake { Level = 2, Axis = new Vec3(1f, 2f, 3f), Radius = 0.7f },
        "cylinder" => new Cylinder(),
        "box" => new Box(),
        "sponge" => new MengerSponge { Depth = 1 },
        "torus" => new Torus { TubeRadius = 0.3f, RingRadius = 1.1f },
        "banchoff" => new BanchoffSurface(),
        "hair" => new Hair
        {
            Segments = 3,
            Points = Soup<QuadMesh>(random, 30).Points,
            Widths = [.. Enumerable.Range(0, 120).Select(_ => 0.02f + 0.08f * random.NextSingle())],
        },
        _ => new Plane { Center = random.Point(1f), Normal = random.Direction() },
    };
}

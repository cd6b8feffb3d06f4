using Sunlit.Kernels.Cameras;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shaders;

/// <summary>These read the kernels' own results, since the film would turn a NaN into black.</summary>
internal sealed class DegenerateInputTests
{
    private const int Side = 17;

    // The centre of a pixel, so that one ray meets it exactly.
    private static readonly Vec3 Middle = new(8.5f, 8.5f, 0f);
    private static readonly TriangleMesh Ground = Panel(new Vec3(-4f, -4f, 0f), Vec3.UnitX * 25f, Vec3.UnitY * 25f);

    private static Shader[] Shaders =>
    [
        Matte(0.5f), new PhongShader { Power = 0f }, new PhongShader { Power = 1e9f }, new WardShader { RoughnessX = 0f, RoughnessY = 0f },
        new ShinyShader(), new GlassShader { Eta = 0f }, new GlassShader { Eta = 1f, AbsorptionDistance = 1e-30f },
        new UberShader { Glossiness = 1e-30f }, new ThinGlassShader { Eta = 0f }, new TranslucentShader(), new WireframeShader(),
        new SubsurfaceShader { AbsorptionDistance = 0f, Thickness = 0f, Rays = 2 },
        new SubsurfaceShader { Volume = true, Thickness = 1f, Opacity = 0f, MaxRayLength = 99f, Diffusion = -0.5f, Rays = 2 },
    ];

    [Test]
    public void ZeroNormalsAndFlatTrianglesChangeNothing()
    {
        TriangleMesh mesh = Ground with
        {
            Points = [.. Ground.Points, Middle + Vec3.UnitZ, Middle + new Vec3(1f, 1f, 1f), Middle + new Vec3(3f, 3f, 1f),
                Middle + Vec3.UnitZ * 2f],
            Indices = [4, 4, 4, 4, 5, 6, 4, 5, 5, 4, 7, 7, .. Ground.Indices],
            Normals = new MeshValues<Vec3>([.. new Vec3[8]], Interpolation.Vertex),
            Uvs = new MeshValues<Vec2>([.. new Vec2[8]], Interpolation.Vertex),
        };
        Modifier[] modifiers = [new BumpModifier { Texture = Image(1, 1, (_, _) => Rgb.White) },
            new NormalMapModifier { Texture = Image(1, 1, (_, _) => Rgb.Grey(0.5f)) }];
        foreach (Modifier modifier in modifiers)
        {
            using var meter =
                new Meter(Of(new Instance(mesh, Matte(0.5f)) { Modifiers = [modifier] }).Lit(Beam(Vec3.UnitZ)).SeenAsRaster(Side, Side));
            Assert.That(meter.RawPicture().Select(result => result.Color.G), Is.All.EqualTo(0.5f).Within(1e-5));
        }
    }

    [Test]
    public void ALightOnTheSurfaceLeavesEveryPixelLit([Values(0f, 0.001f)] float height, [Values("path", "igi", "caustics")] string engine)
    {
        Vec3 place = Middle + Vec3.UnitZ * height;
        Light[] lights =
        [
            new PointLight { Center = place },
            new SphereLight { Center = place + new Vec3(3f, 0f, 1f) },
            new SphereLight { Center = place, Radius = 1e-20f },
            new MeshLight { Mesh = Panel(place + Vec3.UnitY, Vec3.UnitX * 2f, Vec3.UnitY * 2f) },
            new MeshLight { Mesh = Panel(place, Vec3.UnitZ * 2f, Vec3.UnitX * -2f) },
            new MeshLight { Mesh = Panel(place, Vec3.UnitX, Vec3.UnitX) },
            new DirectionalLight { Source = place, Direction = Vec3.Zero },
        ];
        foreach (Shader shader in Shaders)
        {
            Scene scene = Of(new Instance(Ground, new MixShader { First = shader, Second = Glow(Rgb.White) }));
            SampleResult[] results = RenderRaw(scene.Lit(lights), engine);
            Assert.That(results.Count(result => !IsFinite(result)), Is.Zero, shader.ToString());
            Assert.That(results.Count(result => result.Color.G < 0.499f), Is.LessThanOrEqualTo(2),
                "only the upright lamp's edge may be dark");
        }
    }

    [Test]
    public void PolesAndCollapsedShapesAreFinite([Values("path", "igi", "caustics")] string engine)
    {
        Shape[] shapes =
        [
            new Sphere(), new Cylinder(), new Box(), new Box { Bounds = Bounds.Around(Vec3.Zero, 0f) }, new BanchoffSurface(),
            new JuliaSet(),
            new Torus { RingRadius = 0f }, new Torus { TubeRadius = 0f }, new SphereFlake { Axis = Vec3.Zero }, new Cone(),
            new Particles { Centers = [Vec3.Zero, Vec3.Zero] }, new Particles { Centers = [Vec3.Zero], Radius = 0f },
            new Hair { Segments = 3, Points = [-Vec3.UnitZ, Vec3.Zero, Vec3.Zero, Vec3.UnitX] },
            new QuadMesh { Points = [Vec3.Zero, Vec3.UnitX, Vec3.UnitY], Indices = [0, 1, 2, 2, 0, 0, 0, 0, 0, 1, 0, 1] },
            new Teapot { Subdivisions = 1 }, new Plane { Normal = Vec3.Zero, Center = -Vec3.UnitZ * 9f },
        ];
        foreach (Shader? shader in Shaders.Append(null))
        {
            Scene scene = Of([.. shapes.Select((shape, index) => new Instance(shape)
            {
                Shaders = [shader],
                Motion = Transform.Translation(new Vec3(2.5f + index % 4 * 4, 2.5f + index / 4 * 4, 0f))
                    * Transform.Scale(shape is Teapot ? 0.01f : 1f),
            })]);
            SampleResult[] results =
                RenderRaw(scene.Lit(Beam(Vec3.UnitZ) with { Radius = 25f }, new PointLight { Center = Middle }), engine);
            Assert.That(Enumerable.Range(0, results.Length).Where(pixel => !IsFinite(results[pixel])), Is.Empty, shader?.ToString());
        }
    }

    private static bool IsFinite(SampleResult result) => float.IsFinite(result.Color.Mean) && result.Normal.IsFinite;

    private static SampleResult[] RenderRaw(Scene scene, string engine)
    {
        using var meter = new Meter(scene.SeenAsRaster(Side, Side).With(options => options with
        {
            DiffuseDepth = 2,
            Gi = engine == "path" ? new PathGi { Samples = 2 } : engine == "igi" ? new InstantGi { Samples = 16, BiasSamples = 1 } : null,
            Caustics = engine == "caustics" ? new CausticPhotonMap { Emit = 2000 } : null,
        }));
        return meter.RawPicture();
    }
}

using Sunlit.Kernels.Lights;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Compiling.Lights;

internal sealed class LightCompiler
{
    // Up to these counts, lights are sampled one by one. Points have no noise to hide a cluster's, so they hold out longest.
    private const int MostPoints = 1024;
    private const int MostSpheres = 64;
    private const int MostTriangles = 32;
    private const int SmallMeshLight = 8;

    private readonly Compilation compilation;
    private readonly ImageLibrary images;
    private readonly Dictionary<Light, PendingImage> skyImages = new(ReferenceEqualityComparer.Instance);
    private readonly List<LightData> lights = [];
    private readonly List<LightData> points = [];
    private readonly List<LightData> spheres = [];
    private readonly List<LightData> triangles = [];
    private readonly LightClusters clusters;

    public LightCompiler(Compilation compilation, ImageLibrary images)
    {
        this.compilation = compilation;
        this.images = images;
        clusters = new LightClusters(compilation);
        foreach (Light light in compilation.Scene.Lights)
        {
            if (light is ImageLight { Image: { } image })
                skyImages[light] = images.Request(image);
        }
    }

    public void Compile(ref SceneData data)
    {
        var skies = new SkyCompiler(compilation, images, lights);
        SkyData sky = compilation.Scene.Background is { } background
            ? new SkyData { Kind = SkyKind.Background, Color = background }
            : default;
        foreach (Light light in compilation.Scene.Lights)
        {
            if (light is not (SunSkyLight or ImageLight))
            {
                Add(light, data.Lift);
                continue;
            }
            SkyData added = light is SunSkyLight daylight ? skies.Add(daylight, data)
                : skyImages.TryGetValue(light, out PendingImage? image) ? skies.Add((ImageLight)light, image, data)
                : sky;

            // Sunflow shows an image in front of daylight, whichever comes first.
            sky = sky.Kind == SkyKind.Image || sky.Kind == added.Kind ? sky : added;
        }
        sky.HiddenFromCamera = compilation.Settings.Transparent ? 1 : 0;
        data.Sky = data.OverrideShader >= 0 ? SkyCompiler.Overridden(sky, compilation.Tables.Read(data.Shaders)[data.OverrideShader]) : sky;

        lights.AddRange(points.Count <= MostPoints ? points : [clusters.Add(points, MostPoints)]);
        lights.AddRange(spheres.Count <= MostSpheres ? spheres : [clusters.Add(spheres)]);
        lights.AddRange(triangles.Count <= MostTriangles ? JoinParallelograms(triangles) : [clusters.Add(triangles)]);
        data.LightCount = lights.Count;
        data.Lights = compilation.Tables.Add(clusters.AppendMembers(lights));
    }

    /// <summary>Most mesh lights are a rectangle, whose two halves are better sampled as one.</summary>
    private List<LightData> JoinParallelograms(List<LightData> halves)
    {
        List<LightData> joined = [];
        for (int index = 0; index < halves.Count; index++)
        {
            if (index + 1 < halves.Count && Parallelogram.TryJoin(halves[index], halves[index + 1], out LightData whole))
            {
                compilation.Reserve(1 << whole.Power);
                joined.Add(whole);
                index++;
            }
            else
            {
                joined.Add(halves[index]);
            }
        }
        return joined;
    }

    private int Power(int samples) => SampleCount.Power(compilation.Samples(samples));

    private void Add(Light light, float lift)
    {
        switch (light)
        {
            case PointLight point:
                points.Add(new LightData { Kind = LightKind.Point, Position = point.Center, Color = point.Power / (4f * Scalar.Pi) });
                break;
            case DirectionalLight beam:
                Vec3 back = -beam.Direction.NormalizedOr(-Vec3.UnitZ);
                lights.Add(
                    new LightData
                    {
                        Kind = LightKind.Beam,
                        Position = beam.Source,
                        First = back,
                        Radius = beam.Radius,
                        Color = beam.Radiance,
                    });
                break;
            case SphereLight { Samples: > 0, Radius: > 0f } ball:
                spheres.Add(new LightData
                {
                    Kind = LightKind.Sphere,
                    Position = ball.Center,
                    Radius = ball.Radius,
                    Color = ball.Radiance,
                    Power = Power(ball.Samples),
                });
                break;
            case MeshLight { Samples: > 0 } mesh:
                Add(mesh);
                break;
            case CornellBoxLight { Samples: > 0 } box:
                (Vec3 corner, Vec3 first, Vec3 second) = LightSurfaces.LampOf(box);
                lights.Add(new LightData
                {
                    Kind = LightKind.CornellLamp,
                    Position = corner - Vec3.UnitZ * lift,
                    First = first,
                    Second = second,
                    Radius = LightSurfaces.BoundsOf(box).Min.Z,
                    Color = box.Radiance,
                    Power = Power(box.Samples),
                });
                break;
            case not (SphereLight or MeshLight or CornellBoxLight):
                throw new SceneException($"a light of type {light.GetType().Name} cannot be rendered", light.Location);
        }
    }

    private void Add(MeshLight light)
    {
        List<LightData> faces = light.Mesh.FaceCount <= SmallMeshLight ? triangles : [];
        int power = Power(light.Samples);
        for (int corner = 0; corner + 2 < light.Mesh.Indices.Length; corner += 3)
        {
            Vec3 Corner(int offset) => light.Mesh.Points[light.Mesh.Indices[corner + offset]];
            Vec3 first = Corner(1) - Corner(0), second = Corner(2) - Corner(0);
            if (Vec3.Cross(first, second).LengthSquared > 0f)
                faces.Add(
                    new LightData
                    {
                        Kind = LightKind.Triangle,
                        Position = Corner(0),
                        First = first,
                        Second = second,
                        Color = light.Radiance,
                        Power = power,
                    });
        }
        if (faces != triangles && faces.Count > 0)
            lights.Add(clusters.Add(faces));
    }
}

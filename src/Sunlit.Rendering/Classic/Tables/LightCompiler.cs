using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Classic.Tables;

internal sealed class LightCompiler
{
    // Up to these counts, lights are sampled one by one. Points have no noise to hide a cluster's, so they hold out longest.
    private const int MostPoints = 1024;
    private const int MostSpheres = 64;
    private const int MostTriangles = 32;
    private const int SmallMeshLight = 8;

    private readonly Compilation _compilation;
    private readonly ImageLibrary _images;
    private readonly Dictionary<Light, PendingImage> _skyImages = new(ReferenceEqualityComparer.Instance);
    private readonly List<LightData> _lights = [];
    private readonly List<LightData> _points = [];
    private readonly List<LightData> _spheres = [];
    private readonly List<LightData> _triangles = [];
    private readonly LightClusters _clusters;

    public LightCompiler(Compilation compilation, ImageLibrary images)
    {
        _compilation = compilation;
        _images = images;
        _clusters = new LightClusters(compilation);
        foreach (Light light in compilation.Scene.Lights)
        {
            if (light is ImageLight { Image: { } image })
                _skyImages[light] = images.Request(image);
        }
    }

    public void Compile(ref SceneData data)
    {
        var skies = new SkyCompiler(_compilation, _images, _lights);
        SkyData sky = _compilation.Scene.Background is { } background
            ? new SkyData { Kind = SkyKind.Background, Color = background }
            : default;
        foreach (Light light in _compilation.Scene.Lights)
        {
            if (light is not (SunSkyLight or ImageLight))
            {
                Add(light, data.Geometry.Lift);
                continue;
            }
            SkyData added = light is SunSkyLight daylight ? skies.Add(daylight, data)
                : _skyImages.TryGetValue(light, out PendingImage? image) ? skies.Add((ImageLight)light, image, data)
                : sky;

            // Sunflow shows an image in front of daylight, whichever comes first.
            sky = sky.Kind == SkyKind.Image || sky.Kind == added.Kind ? sky : added;
        }
        sky.HiddenFromCamera = _compilation.Settings.Transparent ? 1 : 0;
        data.Sky = data.OverrideShader >= 0 ? SkyCompiler.Overridden(sky, _compilation.Tables.Read(data.Shaders)[data.OverrideShader]) : sky;

        _lights.AddRange(_points.Count <= MostPoints ? _points : [_clusters.Add(_points, MostPoints)]);
        _lights.AddRange(_spheres.Count <= MostSpheres ? _spheres : [_clusters.Add(_spheres)]);
        _lights.AddRange(_triangles.Count <= MostTriangles ? JoinParallelograms(_triangles) : [_clusters.Add(_triangles)]);
        data.LightCount = _lights.Count;
        data.Lights = _compilation.Tables.Add(_clusters.AppendMembers(_lights));
    }

    /// <summary>Most mesh lights are a rectangle, whose two halves are better sampled as one.</summary>
    private List<LightData> JoinParallelograms(List<LightData> halves)
    {
        List<LightData> joined = [];
        for (int index = 0; index < halves.Count; index++)
        {
            if (index + 1 < halves.Count && Parallelogram.TryJoin(halves[index], halves[index + 1], out LightData whole))
            {
                _compilation.Reserve(1 << whole.Doublings);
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

    private int Doublings(int samples) => SampleCount.Doublings(_compilation.Samples(samples));

    private void Add(Light light, float lift)
    {
        switch (light)
        {
            case PointLight point:
                _points.Add(new LightData { Kind = LightKind.Point, Position = point.Center, Color = point.Power / (4f * Scalar.Pi) });
                break;
            case DirectionalLight beam:
                Vec3 back = -beam.Direction.NormalizedOr(-Vec3.UnitZ);
                _lights.Add(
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
                _spheres.Add(new LightData
                {
                    Kind = LightKind.Sphere,
                    Position = ball.Center,
                    Radius = ball.Radius,
                    Color = ball.Radiance,
                    Doublings = Doublings(ball.Samples),
                });
                break;
            case MeshLight { Samples: > 0 } mesh:
                Add(mesh);
                break;
            case CornellBoxLight { Samples: > 0 } box:
                (Vec3 corner, Vec3 first, Vec3 second) = LightSurfaces.LampOf(box);
                _lights.Add(new LightData
                {
                    Kind = LightKind.CornellLamp,
                    Position = corner - Vec3.UnitZ * lift,
                    First = first,
                    Second = second,
                    Radius = LightSurfaces.BoundsOf(box).Min.Z,
                    Color = box.Radiance,
                    Doublings = Doublings(box.Samples),
                });
                break;
            case not (SphereLight or MeshLight or CornellBoxLight):
                throw new SceneException($"a light of type {light.GetType().Name} cannot be rendered", light.Location);
        }
    }

    private void Add(MeshLight light)
    {
        List<LightData> faces = light.Mesh.FaceCount <= SmallMeshLight ? _triangles : [];
        int doublings = Doublings(light.Samples);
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
                        Doublings = doublings,
                    });
        }
        if (faces != _triangles && faces.Count > 0)
            _lights.Add(_clusters.Add(faces));
    }
}

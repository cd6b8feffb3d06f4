using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Classic;
using Sunlit.Rendering.Classic.Gi;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tables;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering;

/// <summary>
/// Turns the typed scene into the tables that kernels read. A scene of the physical engine has the classic tables too, but for lights,
/// which leaves what needs only first hits (data layers, bakes' texels, advice) the same for both.
/// </summary>
internal static class SceneCompiler
{
    // Sunflow's distance between a surface and the rays that leave it, which suits scenes of 1 to 1,000 units.
    private const float UsualLift = 0.001f;

    // A hit on a ball is off by up to this share of its radius, which shows when the ball serves as the ground.
    private const float ErrorOfRadius = 5e-7f;

    // Behind this many leaves or other cut-outs, a point is taken to be in shadow.
    private const int MostHoles = 128;

    public static CompiledScene Compile(Scene scene, RenderSettings settings, FrameCache cache, Workers workers)
    {
        var tables = new TableStore();
        try
        {
            CompiledScene compiled = Compile(new Compilation(scene, settings, cache, workers, tables));
            cache.EndScene();
            return compiled;
        }
        catch
        {
            tables.Dispose();
            throw;
        }
    }

    private static CompiledScene Compile(Compilation compilation)
    {
        Scene scene = compilation.Scene;
        RenderOptions options = scene.Options;
        SceneData data = default;

        // Images are decoded in the background from the moment that they are asked for, while the trees are built.
        var images = new ImageLibrary(compilation);
        List<ILightCompiler> lights = [];
        List<Instance> surfaces = [];
        foreach (Light light in scene.Lights)
        {
            lights.Add(ILightCompiler.Of(light));
            if (lights[^1] is SkyCompiler { Image: { } image })
                images.Request(image);
            if (lights[^1].Surface(compilation.Cache) is { } surface)
                surfaces.Add(surface with { Name = light.Name, Location = light.Location });
        }
        var textures = new TextureCompiler(compilation, images);
        var shaders = new ShaderCompiler(compilation, textures);
        var materials = new MaterialCompiler(compilation, textures, shaders);
        PhysicalCompiler? engine = PhysicalCompiler.SettingsOf(scene) is { } paths ? new(paths, compilation, images, textures) : null;
        var geometry = new GeometryCompiler(compilation)
        {
            IsFiltered = engine is null ? shaders.HasSheet : engine.Filters,
            HasSheet = shaders.HasSheet,
        };
        var instances = new InstanceList([.. surfaces], scene.Instances);
        geometry.Compile(instances, materials, ref data.Geometry);
        shaders.Finish(ref data);
        engine?.AddShaders(shaders.Numbers);
        materials.Finish(ref data.Geometry, ref data.Texturing);

        data.Geometry.Lift = UsualLift * Math.Min(1f, geometry.Size) * Math.Max(1f, geometry.TypicalSize / 1000f);
        data.Geometry.Lift = Math.Max(data.Geometry.Lift, ErrorOfRadius * LargestBall(compilation.Tables, data.Geometry));
        data.Sheets = data.OverrideShader >= 0 && data.KeepsSheets == 0 ? GeometryCompiler.Everywhere
            : geometry.SheetBounds.Grown(data.Geometry.Lift + 1e-4f * geometry.Size);
        data.FiltersSheets = engine is null && data.OverrideShader < 0 && geometry.AreSheetsMeshes ? 1 : 0;
        data.Limits = new DepthLimits(
            Limit(options.DiffuseDepth), Limit(options.ReflectionDepth), Limit(options.RefractionDepth), Limit(options.TransparencyDepth));
        data.MostCrossings = data.Limits.Sheets + (shaders.HasHoles ? MostHoles : 0);
        data.Camera = CameraCompiler.Compile(scene, geometry.MotionKeys);
        data.Texturing.Eye = data.Camera.ToWorld.Origin;
        data.CameraMeasure = compilation.Settings.ShowsIrradiance ? LightSources.All : LightSources.None;
        data.Geometry.MotionKeys = compilation.Tables.Add(geometry.MotionKeys.ToArray());
        data.Gi = GiCompiler.Of(options.Gi).Data(compilation);
        var lightTables = new LightTables(compilation, images, data);
        ICompiledScene? other = engine is null ? null : Finish(engine, new PathLights(compilation, images, data.Texturing), lights, data);
        if (other is null)
        {
            lights.ForEach(light => light.AddTo(lightTables));
            GlowingMeshes.AddTo(lightTables, instances, shaders.SampledGlows);
        }

        data = lightTables.Finish();
        data.Net = compilation.Tables.Add(Hammersley.Tabulate(SampleCount.Doublings(compilation.MostSamples)));
        compilation.ThrowIfFailed();

        var compiled = new CompiledScene(scene, compilation.Tables, data)
        {
            Instances = instances,
            OtherEngine = other,
            PhotonSources = lights.ConvertAll(light => light.Photons(data.Geometry.Lift, geometry.Bounds)!)
                .FindAll(source => source is { Weight: > 0f }),
            Plugins = compilation.Plugins.Count > 0 ? new PluginSet(compilation.Plugins, geometry.BoundsOfShape) : null,
            Summary = new SceneSummary
            {
                Bounds = geometry.Bounds,
                Instances = scene.Instances.Length,
                Triangles = geometry.Triangles,
                Lights = scene.Lights.Length,
                Textures = images.Count,
            },
        };
        SceneAdvice.Give(compilation, compiled);
        return compiled;
    }

    private static ICompiledScene Finish(PhysicalCompiler engine, PathLights tables, List<ILightCompiler> lights, in SceneData data)
    {
        for (int index = 0; index < lights.Count; index++)
        {
            lights[index].AddTo(tables);
            tables.Credit(tables.Compilation.Scene.Lights[index]);
        }
        return engine.Finish(data.Camera, data.Geometry, data.Texturing, tables);
    }

    private static float LargestBall(TableStore tables, in GeometryData geometry)
    {
        ReadOnlySpan<ShapeData> shapes = tables.Read(geometry.Shapes);
        float least = float.PositiveInfinity;
        foreach (ref readonly InstanceData instance in tables.Read(geometry.Instances))
        {
            if (shapes[instance.Shape].Kind == ShapeKind.Sphere && instance.ToObject.X.LengthSquared is > 0f and var scale)
                least = Math.Min(least, scale);
        }

        return 1f / MathF.Sqrt(least);
    }

    private static int Limit(int depth) => Math.Clamp(depth, 0, DepthLimits.Largest);
}

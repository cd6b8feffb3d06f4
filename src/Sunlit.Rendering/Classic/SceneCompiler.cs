using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Gi;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Classic.Tables;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic;

/// <summary>Turns the typed scene into the tables that kernels read.</summary>
internal static class SceneCompiler
{
    // Sunflow's distance between a surface and the rays that leave it, which suits scenes of 1 to 1,000 units.
    private const float UsualLift = 0.001f;

    public static CompiledScene Compile(Scene scene, RenderSettings settings, FrameCache cache, Workers workers)
    {
        var compiled = new CompiledScene(scene, new TableStore());
        try
        {
            Fill(new Compilation(scene, settings, cache, workers, compiled.Tables), compiled);
            cache.EndScene();
            return compiled;
        }
        catch
        {
            compiled.Dispose();
            throw;
        }
    }

    private static void Fill(Compilation compilation, CompiledScene compiled)
    {
        Scene scene = compilation.Scene;
        RenderOptions options = scene.Options;
        ref SceneData data = ref compiled.Data;

        // Images are decoded in the background from the moment that they are asked for, while the trees are built.
        var images = new ImageLibrary(compilation);
        var lights = new LightCompiler(compilation, images);
        var textures = new TextureCompiler(compilation, images);
        var shaders = new ShaderCompiler(compilation, textures);
        var materials = new MaterialCompiler(compilation, textures, shaders);
        var geometry = new GeometryCompiler(compilation);
        compiled.Instances = new InstanceList([.. LightSurfaces.Of(scene, compilation.Cache)], scene.Instances);
        geometry.Compile(compiled.Instances, materials, ref data.Geometry);
        shaders.Finish(ref data);
        materials.Finish(ref data.Geometry, ref data.Texturing);

        data.Geometry.Lift = UsualLift * Math.Min(1f, geometry.Size) * Math.Max(1f, geometry.TypicalSize / 1000f);
        data.Limits = new DepthLimits(
            Limit(options.DiffuseDepth), Limit(options.ReflectionDepth), Limit(options.RefractionDepth), Limit(options.TransparencyDepth));
        data.Camera = CameraCompiler.Compile(scene, geometry.MotionKeys);
        data.Texturing.Eye = data.Camera.ToWorld.Origin;
        data.CameraMeasure = compilation.Settings.ShowsIrradiance ? LightSources.All : LightSources.None;
        data.Geometry.MotionKeys = compilation.Tables.Add(geometry.MotionKeys.ToArray());
        data.Gi = GiCompiler.Compile(compilation);
        lights.Compile(ref data);
        if (PluginSet.KindIn(scene, compilation.PluginShaders) is not null)
            compiled.Plugins = new PluginSet(compiled, compilation.PluginShaders, geometry.BoundsOfShape);
        data.Net = compilation.Tables.Add(Hammersley.Tabulate(SampleCount.Doublings(compilation.MostSamples)));
        compilation.ThrowIfFailed();

        compiled.PhotonSources = PhotonSource.Of(scene, data.Geometry.Lift);
        compiled.Summary = new SceneSummary
        {
            Bounds = geometry.Bounds,
            Instances = scene.Instances.Length,
            Triangles = geometry.Triangles,
            Lights = scene.Lights.Length,
            Textures = images.Count,
        };
        SceneAdvice.Give(compilation, compiled);
    }

    private static int Limit(int depth) => Math.Clamp(depth, 0, DepthLimits.Largest);
}

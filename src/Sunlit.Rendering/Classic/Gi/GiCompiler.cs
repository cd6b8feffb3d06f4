using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tables;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Plugins;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>Gives a copy of the scene that holds what the pass found.</summary>
internal delegate CompiledScene ScenePass(CompiledScene scene, PhotonTracer photons);

/// <summary>The same, for what depends on where the picture's samples lie. It adds the rays that it traced to the count.</summary>
internal delegate CompiledScene PicturePass(CompiledScene scene, PictureSamples picture, ref RayCounts rays);

/// <param name="Probes">Null means the scene's camera.</param>
internal sealed record PictureSamples(SamplingPlan Plan, IProbeSource? Probes, Workers Workers, IProgress<RenderProgress>? Progress);

/// <summary>All that the host must know of one GI engine: its data, and the passes that it needs before the picture.</summary>
internal sealed record GiCompiler(Func<Compilation, GiData> Data, ScenePass? ForScene, PicturePass? ForPicture)
{
    public static GiCompiler Of(GiEngine? engine) => engine switch
    {
        null or PhysicalGi => new(_ => default, null, null),
        PathGi path => new(compilation => new GiData { Kind = GiKind.Path, Samples = compilation.Samples(path.Samples) }, null, null),
        AmbientOcclusionGi occlusion => new(compilation => Occlusion(occlusion, compilation), null, null),
        FakeGi fake => new(_ => Fake(fake), null, null),
        InstantGi instant => Instant(instant),
        IrradianceCacheGi cache => IrradianceCachePass.Compiler(cache),
        CustomGi custom => CustomGiPass.Compiler(custom),
        _ => throw new SceneException($"a GI engine of type {engine.GetType().Name} cannot be rendered", engine.Location),
    };

    /// <summary>Runs the passes that serve every picture of a scene. Caustics come first, whatever the engine.</summary>
    public static CompiledScene Prepare(CompiledScene scene, PhotonTracer photons)
    {
        if (scene is { OtherEngine: null, Source.Options.Caustics: { } caustics })
            scene = scene with { Data = scene.Data with { Caustics = PhotonMaps.Caustics(caustics, scene, photons) } };
        return Of(scene.Source.Options.Gi).ForScene?.Invoke(scene, photons) ?? scene;
    }

    /// <summary>Gives the scene for one picture. Disposing of it lets go of that picture's own tables only.</summary>
    public static CompiledScene Prepare(CompiledScene scene, PictureSamples picture, ref RayCounts rays)
    {
        scene = scene with { Tables = scene.Tables.Fork() };
        try
        {
            return Of(scene.Source.Options.Gi).ForPicture?.Invoke(scene, picture, ref rays) ?? scene;
        }
        catch
        {
            scene.Dispose();
            throw;
        }
    }

    private static GiData Fake(FakeGi engine) => new()
    {
        Kind = engine.Linear ? GiKind.Gradient : GiKind.Fake,
        Up = engine.Up.Normalized(),
        Bright = engine.Sky,
        Dark = engine.Ground,
    };

    private static GiCompiler Instant(InstantGi engine) => new(
        compilation => new GiData
        {
            Kind = GiKind.VirtualLights,
            Samples = compilation.Samples(engine.BiasSamples),
            Bound = Scalar.Pi * engine.Bound,
            Sets = Math.Max(1, engine.Sets),
        },
        (scene, photons) => scene.With(scene.Data.Gi with { VirtualLights = PhotonMaps.VirtualLights(engine, scene, photons) }),
        ForPicture: null);

    private static GiData Occlusion(AmbientOcclusionGi engine, Compilation compilation)
    {
        float? reach = OcclusionReach.Of(engine.MaxDistance, compilation, engine.Location);
        return new GiData
        {
            Kind = GiKind.Occlusion,
            Samples = compilation.Samples(Math.Max(1, engine.Samples)),
            Bright = reach is null ? engine.Dark : engine.Bright,
            Dark = engine.Dark,
            Bound = reach ?? 0f,
        };
    }
}

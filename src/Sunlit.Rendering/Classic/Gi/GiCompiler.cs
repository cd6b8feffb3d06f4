using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Tables;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>Gives each GI engine its data. Photons and caches are added by passes of their own.</summary>
internal static class GiCompiler
{
    public static GiData Compile(Compilation compilation) => compilation.Scene.Options.Gi switch
    {
        null => default,
        PathGi path => new GiData { Kind = GiKind.Path, Samples = compilation.Samples(path.Samples) },
        AmbientOcclusionGi occlusion => Occlusion(occlusion, compilation),
        FakeGi fake => new GiData
        {
            Kind = fake.Linear ? GiKind.Gradient : GiKind.Fake,
            Up = fake.Up.Normalized(),
            Bright = fake.Sky,
            Dark = fake.Ground,
        },
        InstantGi instant => new GiData
        {
            Kind = GiKind.VirtualLights,
            Samples = compilation.Samples(instant.BiasSamples),
            Bound = Scalar.Pi * instant.Bound,
            Sets = Math.Max(1, instant.Sets),
        },
        IrradianceCacheGi cache => new GiData
        {
            Kind = GiKind.Cache,
            Samples = compilation.Samples(cache.Samples),
            Tolerance = cache.Tolerance,
            SmallestSpacing = cache.MinSpacing,
        },
        CustomGi => new GiData { Kind = GiKind.Plugin },
        var other => throw new SceneException($"a GI engine of type {other.GetType().Name} cannot be rendered", other.Location),
    };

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

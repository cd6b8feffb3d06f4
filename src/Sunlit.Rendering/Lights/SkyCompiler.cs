using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Lights;

/// <summary>A light that surrounds the scene. It has no surface, sends no photons, and is sampled from a table.</summary>
/// <param name="image">What it will read, so that decoding can start early.</param>
internal abstract class SkyCompiler(ImageTexture? image) : ILightCompiler
{
    protected const int FewestColumns = 128;

    /// <summary>Of the map into which the physical engine draws a sky that is a formula, or is laid out as Sunflow's are.</summary>
    protected const int FewestDrawnRows = 256;

    public ImageTexture? Image => image;

    public Instance? Surface(FrameCache cache) => null;

    public PhotonSource? Photons(float lift, Bounds scene) => null;

    public abstract void AddTo(LightTables tables);

    public abstract void AddTo(PathLights lights);

    /// <summary>Null if it gives no light.</summary>
    /// <param name="ceiling">For a smooth sky, which highlights can read for themselves: the level at which they cut it off.</param>
    protected static LightData? Dome(
        LightTables tables, object key, int samples, float bounceSamples, Func<SkyDistribution> distribute, float ceiling = 0f)
    {
        Compilation compilation = tables.Compilation;
        samples = compilation.Samples(samples);
        if (samples == 0)
            return null;

        int side = TableSide(samples, isSmooth: ceiling > 0f, compilation.Tables.Read(tables.Scene.Shaders));
        Vec2 shift = compilation.Settings.ShiftsSkySamples ? Sequence.Point((uint)compilation.Scene.Options.Seed, 0) : default;
        DomeSample[] table = compilation.Cache.Get(
            (key, side, (object)shift), () => distribute() is { IsBlack: false } sky ? sky.Tabulate(side, shift, compilation.Workers) : []);
        if (table.Length == 0)
            return null;
        return new LightData
        {
            Kind = LightKind.Dome,
            Directions = compilation.Tables.Add(table),
            Color = Rgb.Grey(ceiling),
            Radius = side,
            Doublings = SampleCount.Doublings(samples),
            BounceDoublings = SampleCount.Doublings(Math.Min(samples, bounceSamples)),
        };
    }

    /// <summary>
    /// A small table stays in the cache. Many samples, a sky with detail, or a highlight that would show its points need more.
    /// </summary>
    private static int TableSide(int samples, bool isSmooth, ReadOnlySpan<ShaderData> shaders)
    {
        float sharpest = 0f;
        foreach (ShaderData shader in shaders)
        {
            float roughness = Math.Min(shader.Parameters.X, shader.Parameters.Y);
            float exponent = shader.Lobe == LobeKind.Ward
                ? 0.5f / (roughness * roughness)
                : shader.Lobe == LobeKind.Phong ? shader.Parameters.X : 0f;
            sharpest = Math.Max(sharpest, exponent);
        }
        return sharpest > 400f || samples > 1024 ? 384 : sharpest > 50f || samples > 64 || !isSmooth ? 128 : 64;
    }
}

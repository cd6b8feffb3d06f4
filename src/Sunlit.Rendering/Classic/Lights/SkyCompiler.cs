using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Classic.Lights;

/// <summary>A light that surrounds the scene. It has no surface, sends no photons, and is sampled from a table.</summary>
/// <param name="image">What it will read, so that decoding can start early.</param>
internal abstract class SkyCompiler(ImageTexture? image) : ILightCompiler
{
    protected const int FewestColumns = 128;

    public ImageTexture? Image => image;

    public Instance? Surface(FrameCache cache) => null;

    public PhotonSource? Photons(float lift) => null;

    public abstract void AddTo(LightTables tables);

    protected static void AddDome(
        LightTables tables, object key, int samples, float bounceSamples, Func<SkyDistribution> distribute, Table<Vec3> profile = default)
    {
        Compilation compilation = tables.Compilation;
        samples = compilation.Samples(samples);
        if (samples == 0)
            return;

        int side = TableSide(samples, isSmooth: profile.Length > 0, compilation.Tables.Read(tables.Scene.Shaders));
        Vec2 shift = compilation.Settings.ShiftsSkySamples ? Sequence.Point((uint)compilation.Scene.Options.Seed, 0) : default;
        DomeSample[] table = compilation.Cache.Get(
            (key, side, (object)shift), () => distribute() is { IsBlack: false } sky ? sky.Tabulate(side, shift, compilation.Workers) : []);
        if (table.Length == 0)
            return;
        tables.Sampled.Add(new LightData
        {
            Kind = LightKind.Dome,
            Directions = compilation.Tables.Add(table),
            Profile = profile,
            Radius = side,
            Doublings = SampleCount.Doublings(samples),
            BounceDoublings = SampleCount.Doublings(Math.Min(samples, bounceSamples)),
        });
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

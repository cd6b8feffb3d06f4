using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Requests;

/// <summary>The camera's share of <c>--quality</c>. The renderer scales the samples of lights, shaders and GI itself.</summary>
internal static class QualityLevel
{
    public const int CoarsestLevel = -4;
    public const int FinestLevel = 5;

    /// <summary>One level is four times the samples. A draft stops at one a pixel, below which thin things vanish.</summary>
    public static RenderOptions ScaleLevels(RenderOptions options, Quality quality)
    {
        int Scaled(int level) => quality switch
        {
            Quality.Draft => level > 0 ? level - 1 : level,
            Quality.High => Math.Min(level + 1, FinestLevel),
            _ => level,
        };
        return options with { AaMin = Scaled(options.AaMin), AaMax = Scaled(options.AaMax) };
    }

    /// <summary>Multipass has no levels, only its count.</summary>
    public static RenderOptions ScalePasses(RenderOptions options, Quality quality) => (options.Sampler, quality) switch
    {
        (Sampler.Multipass, Quality.Draft) => options with { Samples = Math.Max(1, options.SamplesInForce / 4) },
        (Sampler.Multipass, Quality.High) => options with { Samples = options.SamplesInForce * 4 },
        _ => options,
    };

    public static string Describe(Quality quality) => quality switch
    {
        Quality.Draft => "quality draft (light, shader and GI samples x 1/4)",
        Quality.High => "quality high (light, shader and GI samples x 4)",
        _ => "quality normal",
    };
}

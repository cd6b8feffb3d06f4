using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Filters;

/// <summary>The built-in filters, by name.</summary>
internal static class PixelFilters
{
    public static FilterKernel Box { get; } = new Kernel(1f, _ => 1f);

    /// <summary>The scene's filter, stretched to its <c>filter.size</c> if it has one.</summary>
    public static FilterKernel Of(RenderOptions options)
    {
        FilterKernel kernel = options.CustomFilter ?? Named(options.Filter);
        return options.FilterSize > 0f ? new Kernel(options.FilterSize, x => kernel.Weight(x * kernel.Width / options.FilterSize)) : kernel;
    }

    public static FilterKernel Named(string name) => name switch
    {
        "box" => Box,
        "triangle" => new Kernel(2f, x => 1f - Math.Abs(x)),
        "gaussian" => new Kernel(3f, x => MathF.Exp(-x * x) - MathF.Exp(-9f)),
        "mitchell" => Cubic(1f / 3f, 1f / 3f),
        "catmull-rom" => Cubic(0f, 0.5f),
        "bspline" => Cubic(1f, 0f),
        "blackman-harris" => new Kernel(4f, x => BlackmanHarris(0.5f * x)),
        "sinc" => new Kernel(4f, Sinc),
        "lanczos" => new Kernel(4f, x => Sinc(1.5f * x) * Sinc(0.5f * x)),
        _ => throw new SceneException($"there is no filter called '{name}'", default),
    };

    /// <summary>The family of Mitchell and Netravali (1988).</summary>
    private static Kernel Cubic(float b, float c) => new(4f, offset =>
    {
        float x = Math.Abs(offset);
        return x < 1f
            ? (((12f - 9f * b - 6f * c) * x + (-18f + 12f * b + 6f * c)) * x * x + (6f - 2f * b)) / 6f
            : ((((-b - 6f * c) * x + (6f * b + 30f * c)) * x + (-12f * b - 48f * c)) * x + (8f * b + 24f * c)) / 6f;
    });

    private static float BlackmanHarris(float x) =>
        0.35875f + 0.48829f * float.CosPi(x) + 0.14128f * float.CosPi(2f * x) + 0.01168f * float.CosPi(3f * x);

    private static float Sinc(float x) => x == 0f ? 1f : float.SinPi(x) / (Scalar.Pi * x);

    private sealed record Kernel(float Size, Func<float, float> Shape) : FilterKernel
    {
        public override float Width => Size;

        public override float Weight(float offset) => Shape(offset);
    }
}

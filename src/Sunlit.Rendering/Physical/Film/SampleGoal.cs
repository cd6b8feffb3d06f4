using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>How many paths pixels take: the least, and then more until their noise is low enough or they have the most.</summary>
/// <param name="Noise">0 if all take the most.</param>
internal readonly record struct SampleGoal(int Least, int Most, float Noise)
{
    /// <summary>The most that a pixel takes when nothing but noise or time limits it.</summary>
    public const int Unlimited = 1 << 16;

    // Fewer paths than this can miss a dim corner's light altogether, and so look clean.
    private const int Trusted = 16;

    public bool IsAdaptive => Noise > 0f;

    public static SampleGoal Of(PhysicalGi engine, Quality quality, bool isTimed, bool isDenoised)
    {
        double scale = engine.HasExactSamples ? 1 : quality switch { Quality.Draft => 0.25, Quality.High => 4, _ => 1 };
        int most = engine.Samples > 0 ? (int)Math.Clamp(engine.Samples * scale, 1, 1 << 24) : Unlimited;
        if (engine.Noise > 0f || engine.Samples > 0 || isTimed)
            return new SampleGoal(Math.Min(Trusted, most), most, Math.Max(engine.Noise, 0f));

        SampleGoal goal = quality switch
        {
            Quality.Draft => new SampleGoal(Trusted / 2, 32, 0.08f),
            Quality.High => new SampleGoal(2 * Trusted, 2048, 0.012f),
            _ => new SampleGoal(Trusted / 2, 256, 0.035f),
        };
        return isDenoised ? goal with { Most = goal.Most / 2, Noise = 1.7f * goal.Noise } : goal;
    }

    /// <summary>
    /// The count after this one: 8, 16, 24, 32, 48, 64, 96 and so on, at which the two halves of a pixel's paths are equal.
    /// </summary>
    public int After(int count) => Math.Min(Most, count < Least ? Least : (count / Step(count) + 1) * Step(count));

    private static int Step(int count) => Math.Max(8, 1 << (int.Log2(count) - 1));
}

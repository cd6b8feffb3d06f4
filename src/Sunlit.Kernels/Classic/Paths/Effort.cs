using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>
/// How many times a point halves the scene's sample counts, because it is one of many in its pixel or is seen only faintly.
/// </summary>
internal readonly record struct Effort(int Halvings)
{
    /// <summary>The level of every point after a diffuse bounce, where lights have counts of their own.</summary>
    public const int BounceLevel = 11;

    public const int Levels = BounceLevel + 1;

    public bool IsBounce => Halvings == BounceLevel;

    [MethodImpl(Inline.Always)]
    public static Effort Of(float share, bool afterBounce)
    {
        int halvings = -SampleCount.Log2(share * SampleCount.Rounding);
        return new Effort(afterBounce ? BounceLevel : halvings < 0 ? 0 : halvings >= BounceLevel ? BounceLevel - 1 : halvings);
    }

    [MethodImpl(Inline.Always)]
    public int DoublingsFor(in LightData light) =>
        IsBounce ? light.BounceDoublings : light.Doublings > Halvings ? light.Doublings - Halvings : 0;
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Cpu.Vectors;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>Sunflow's test for where the picture needs more samples.</summary>
internal static class Contrast
{
    /// <summary>Between different instances or shaders, or across a crease.</summary>
    public const float Edge = float.MaxValue;

    /// <summary>The largest |a − b|/(a + b) in any channel of four samples, or <see cref="Edge"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static float Among(ref SampleResult a, ref SampleResult b, ref SampleResult c, ref SampleResult d)
    {
        if (a.Key != b.Key || a.Key != c.Key || a.Key != d.Key)
            return Edge;
        if (a.Key != 0 && (IsCrease(a, b) || IsCrease(a, c) || IsCrease(a, d) || IsCrease(b, c) || IsCrease(b, d) || IsCrease(c, d)))
            return Edge;
        Vector128<float> first = Channels(ref a), second = Channels(ref b), third = Channels(ref c), fourth = Channels(ref d);
        Vector128<float> low = Native.Min(Native.Min(first, second), Native.Min(third, fourth));
        Vector128<float> high = Native.Max(Native.Max(first, second), Native.Max(third, fourth));

        // The floor keeps differences that are too dark to see from counting.
        Vector128<float> ratio = (high - low) / (Vector128.Abs(high) + Vector128.Abs(low) + Vector128.Create(1e-4f));
        ratio = Native.Max(ratio, Vector128.Shuffle(ratio, Vector128.Create(2, 3, 0, 1)));
        return Scalar.Max(ratio[0], ratio[1]);
    }

    /// <summary>Red, green, blue and alpha.</summary>
    [MethodImpl(Inline.Always)]
    public static Vector128<float> Channels(ref SampleResult sample) =>
        Unsafe.As<SampleResult, System.Numerics.Vector4>(ref sample).AsVector128();

    [MethodImpl(Inline.Always)]
    private static bool IsCrease(in SampleResult a, in SampleResult b) => Vec3.Dot(a.Normal, b.Normal) < 0.9f;
}

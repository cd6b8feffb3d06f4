using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Rendering.Classic.Lights;

internal static class Parallelogram
{
    /// <summary>Gives true if two triangular lights are alike, face the same way, and are the halves of a parallelogram.</summary>
    public static bool TryJoin(in LightData a, in LightData b, out LightData whole)
    {
        whole = a with { Kind = LightKind.Parallelogram, Doublings = Math.Min(a.Doublings + 1, SampleCount.MostDoublings) };
        if (a.Color != b.Color || a.Doublings != b.Doublings)
            return false;
        float tolerance = 1e-4f * Math.Min(a.First.Length, a.Second.Length);
        ReadOnlySpan<Vec3> ours = [a.Position, a.Position + a.First, a.Position + a.Second];
        ReadOnlySpan<Vec3> theirs = [b.Position, b.Position + b.First, b.Position + b.Second];
        for (int pairing = 0; pairing < 9; pairing++)
        {
            int our = pairing / 3, their = pairing % 3;
            Vec3 corner = ours[our], next = ours[(our + 1) % 3], last = ours[(our + 2) % 3];
            float misfit = (theirs[their] - (next + last - corner)).Length
                + (theirs[(their + 1) % 3] - last).Length + (theirs[(their + 2) % 3] - next).Length;
            if (misfit < tolerance)
            {
                (whole.Position, whole.First, whole.Second) = (corner, next - corner, last - corner);
                return true;
            }
        }
        return false;
    }
}

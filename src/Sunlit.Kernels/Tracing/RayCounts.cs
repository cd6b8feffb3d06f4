namespace Sunlit.Kernels.Tracing;

/// <summary>How many rays were traced. On one machine and device these are exact, whatever the threads and buckets.</summary>
/// <param name="Nearest">Rays that look for the nearest surface: camera, mirror, refraction, glossy, gather and photon rays.</param>
/// <param name="Shadow">Rays that ask only whether anything is in the way.</param>
public readonly record struct RayCounts(long Nearest, long Shadow)
{
    public long Total => Nearest + Shadow;

    public static RayCounts operator +(RayCounts a, RayCounts b) => new(a.Nearest + b.Nearest, a.Shadow + b.Shadow);
}

using System.Runtime.InteropServices;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Rays;

namespace Sunlit.Bench.Tracing;

/// <summary>Rays that lie ready in blocks of lanes, as they do in a render, and are traced a wave at a time.</summary>
internal sealed unsafe class LaneTrial<TLane>(
    string name, PathRay[] rays, bool shadows, Action<Span<RayLanes<TLane>>, Span<HitLanes<TLane>>> trace) : ITrial
    where TLane : unmanaged, ILanes<TLane>
{
    private const int WaveRays = 2048;

    private readonly RayLanes<TLane>* _rays = Allocate<RayLanes<TLane>>(rays.Length / TLane.Width);
    private readonly HitLanes<TLane>* _hits = Allocate<HitLanes<TLane>>(rays.Length / TLane.Width);

    public string Name => name;

    public void Reset()
    {
        for (int ray = 0; ray < rays.Length; ray++)
        {
            (int block, int lane) = Math.DivRem(ray, TLane.Width);
            _rays[block].Origin.Set(lane, rays[ray].Origin);
            _rays[block].Direction.Set(lane, rays[ray].Direction);
            TLane.At(ref _hits[block].Limit, lane) = rays[ray].Reach;
            _hits[block].AskForAny(_hits[block].Limit, 0f);
            if (!shadows)
                _hits[block].AskForNearest();
        }
    }

    public void Run()
    {
        for (int first = 0, blocks = rays.Length / TLane.Width, wave = WaveRays / TLane.Width; first < blocks; first += wave)
        {
            int count = Math.Min(wave, blocks - first);
            trace(new(_rays + first, count), new(_hits + first, count));
        }
    }

    public float Answer(int ray)
    {
        (int block, int lane) = Math.DivRem(ray, TLane.Width);
        if (shadows)
            return TLane.At(ref _hits[block].Limit, lane) > 0f ? ITrial.Miss : 0f;
        return _hits[block].Get(lane) is { IsMiss: false } hit ? hit.Distance : ITrial.Miss;
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(_rays);
        NativeMemory.AlignedFree(_hits);
    }

    private static T* Allocate<T>(int count) where T : unmanaged => (T*)NativeMemory.AlignedAlloc((nuint)(count * sizeof(T)), 64);
}

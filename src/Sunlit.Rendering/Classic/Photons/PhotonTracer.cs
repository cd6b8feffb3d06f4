using System.Runtime.CompilerServices;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering.Classic.Photons;

/// <summary>A photon's arrival at a diffuse surface.</summary>
/// <param name="Normal">On the side that it came from.</param>
/// <param name="Path">The number of the photon.</param>
internal readonly record struct Landing(Vec3 Position, Vec3 Normal, Vec3 Direction, Rgb Power, Rgb Diffuse, int Path);

/// <summary>Which landings a pass keeps, and with what power.</summary>
internal enum PhotonPass
{
    /// <summary>Those after mirrors and glass only.</summary>
    Caustic,

    Global,

    /// <summary>All, each with the power that its photon ends with, as in Sunflow's instant GI.</summary>
    VirtualLights,
}

/// <summary>Traces photons in fixed batches and keeps their landings in the batches' order, so threads cannot change the result.</summary>
internal sealed class PhotonTracer(CompiledScene scene, RenderSettings settings, Workers workers, IProgress<RenderProgress>? progress)
    : IDisposable
{
    private const int BatchSize = 4096;
    private const int WaveSize = 256;

    private readonly Lock _progressGate = new();
    private readonly CpuScene _cpu = new(scene);
    private bool _hasWarned;

    public Workers Workers => workers;
    public RayCounts Rays => _cpu.Rays;

    public void Dispose() => _cpu.Dispose();

    /// <summary>Gives what <paramref name="keep"/> makes of each landing.</summary>
    public T[] Trace<T>(PhotonPass pass, int photons, uint set, Func<Landing, T> keep)
    {
        if (scene.PhotonSources.Count == 0)
        {
            if (!Interlocked.Exchange(ref _hasWarned, true))
                settings.Report?.Invoke(
                    Diagnostic.Warning("photons are switched on, but none of the scene's lights sends any out (skies do not)", default));
            return [];
        }
        uint seed = Sequence.Hash(Sequence.Hash((uint)scene.Source.Options.Seed, (uint)pass), set);
        float[] chances = new float[scene.PhotonSources.Count + 1];
        for (int index = 0; index < scene.PhotonSources.Count; index++)
            chances[index + 1] = chances[index] + scene.PhotonSources[index].Weight;
        List<Landing> Land(int first, int end)
        {
            using CpuScene.Lease lease = _cpu.Borrow();
            List<Landing> landings = [];
            var rays = new PathRay[WaveSize];
            for (int start = first; start < end; start += WaveSize)
            {
                int count = Math.Min(WaveSize, end - start);
                for (int index = 0; index < count; index += VectorLanes.Width)
                    Emit(chances, seed, start + index, photons, rays.AsSpan(index, Math.Min(VectorLanes.Width, count - index)));
                Follow(lease.Worker, pass, rays.AsSpan(0, count), landings);
            }
            return landings;
        }
        if (set == 0)
            CheckMemory(photons, pass == PhotonPass.VirtualLights ? scene.Data.Gi.Sets : 1, Unsafe.SizeOf<T>(), Land);
        var batches = new T[(photons + BatchSize - 1) / BatchSize][];
        int finished = 0;
        workers.ForPieces(photons, BatchSize, (first, end) =>
        {
            List<Landing> landings = Land(first, end);
            T[] kept = batches[first / BatchSize] = new T[landings.Count];
            for (int index = 0; index < kept.Length; index++)
                kept[index] = keep(landings[index]);
            lock (_progressGate)
                progress?.Report(new RenderProgress("Tracing photons", (double)++finished / batches.Length));
        });
        return Pieces.Join(batches);
    }

    /// <summary>How many photons land depends on the scene, so where memory may be short, an even sample of them is tried first.</summary>
    private static void CheckMemory(int photons, int sets, int landingBytes, Func<int, int, List<Landing>> land)
    {
        const int Tries = 64, ManyLandings = 32;

        // The batches and their joined copy are held at once.
        double bytesIfAllLandOnce = 2.0 * photons * sets * landingBytes, landed = 0, tried = 0;
        if (bytesIfAllLandOnce * ManyLandings < Limits.Memory)
            return;
        for (int first = 0, step = Math.Max(1, photons / WaveSize / Tries) * WaveSize; first < photons; first += step)
        {
            int end = Math.Min(photons, first + WaveSize);
            (landed, tried) = (landed + land(first, end).Count, tried + end - first);
        }
        long bytes = (long)(0.9 * bytesIfAllLandOnce * landed / tried);
        if (bytes > Limits.Memory)
            throw new SceneException(Limits.Shortage(FormattableString.Invariant($"{(long)photons * sets:N0} photons need"), bytes));
    }

    /// <summary>A photon's power is not divided by the chance of its light being picked, because Sunflow's is not.</summary>
    private void Emit(float[] chances, uint seed, int first, int photons, Span<PathRay> rays)
    {
        WordLanes<VectorLanes> numbers = PathBlock.Number(first, photons, out _);
        SequenceLanes<VectorLanes>.Point(seed, numbers, out SquareLanes<VectorLanes> place);
        SequenceLanes<VectorLanes>.Point(Sequence.Hash(seed, Dimension.Lens), numbers, out SquareLanes<VectorLanes> aim);
        double step = (double)chances[^1] / photons;
        for (int lane = 0; lane < rays.Length; lane++)
        {
            float target = (float)((first + lane + 0.5) * step);
            int light = 0;
            for (int span = chances.Length - 1; span > 1; span -= span >> 1)
                light += chances[light + (span >> 1)] <= target ? span >> 1 : 0;
            ref PathRay ray = ref rays[lane];
            ray = new PathRay { Reach = Scalar.Unlimited, Seed = seed, Index = (uint)(first + lane) };
            (ray.Origin, ray.Direction, Rgb power) = scene.PhotonSources[light].Emit(place.Get(lane), aim.Get(lane));
            ray.Weight = power / photons;
        }
    }

    private void Follow(CpuWorker worker, PhotonPass pass, Span<PathRay> rays, List<Landing> landings)
    {
        int overriding = scene.Source.Options.OverridePhotons ? scene.Data.OverrideShader : -1, firstLanding = landings.Count;
        bool stopsAtMatte = pass == PhotonPass.Caustic && overriding < 0;
        Span<Hit> hits = stackalloc Hit[WaveSize];
        Span<Rgb> finalPower = stackalloc Rgb[WaveSize];
        for (int going; !rays.IsEmpty; rays = rays[..going])
        {
            _cpu.Trace(rays, hits);
            going = 0;
            for (int index = 0; index < rays.Length; index++)
            {
                ref PathRay ray = ref rays[index];
                if (hits[index].IsMiss || (stopsAtMatte && ray.Depth.IsStraight && PhotonScattering.IsMatte(worker.Device, hits[index])))
                    continue;
                Locator.Locate(worker.Device, ray.Origin, ray.Direction, 0f, hits[index], overriding, out SurfacePoint point);
                bool goesOn = PhotonScattering.Scatter(worker.Device, pass, point, ref ray, landings);
                finalPower[(int)(ray.Index % WaveSize)] = ray.Weight;
                if (goesOn)
                    rays[going++] = ray;
            }
        }
        for (int index = firstLanding; pass == PhotonPass.VirtualLights && index < landings.Count; index++)
            landings[index] = landings[index] with { Power = finalPower[landings[index].Path % WaveSize] };
    }
}

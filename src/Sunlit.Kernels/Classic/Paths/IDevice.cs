using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>
/// All that the integrator needs from a device: the scene, a tracer, and one thread's working memory. A CPU thread works on waves of
/// many rays; a GPU thread has one sample, one ray and one queue. It holds only pointers, and is passed by value.
/// </summary>
internal interface IDevice<TLane> : ISceneView, ITracer<TLane>, IPluginCalls<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The most rays in a wave, and so the most samples in a call.</summary>
    int WaveCapacity { get; }

    /// <summary>The samples start from probes, not at the camera.</summary>
    bool HasProbes { get; }

    /// <summary>How many distinct queues there are: <see cref="LightQueue.Count"/>, or 1 if a queue is full with one point.</summary>
    int QueueCount { get; }

    /// <summary>A plug-in is listing light samples, and so every shadow ray is followed to its end at once.</summary>
    bool ListsLights { get; }

    /// <summary>A cache is filled on the CPU, so on any other device this is <see cref="CachePass.Use"/>.</summary>
    CachePass Pass { get; }

    /// <summary>The results are no longer wanted. One wave's tree of rays can take minutes.</summary>
    bool IsAbandoned { get; }

    ref int PendingCount { get; }

    ref readonly SampleRequest Request(int sample);
    ref readonly Probe Probe(int sample);
    ref SampleResult Result(int sample);
    ref CacheFinding Finding(int sample);
    ref PathRay Ray(int index);
    ref Hit Hit(int index);
    ref Fan Pending(int index);

    /// <summary>
    /// Adds an entry to the stack of pending rays, for the caller to fill. Earlier references into the stack may go stale.
    /// </summary>
    ref Fan Push();

    /// <summary>A queue starts out cleared to zero.</summary>
    ref Receivers<TLane> Queue(int number);

    /// <summary>All that may block the receivers' 2^<paramref name="doublings"/> samples of a light, and perhaps more.</summary>
    Obstacles FindObstacles(ref Receivers<TLane> receivers, in LightData light, int doublings);

    /// <summary>Traces the light's rays with sheets tested in the leaf, if it can, and gives those that nothing has touched.</summary>
    /// <param name="rays">Those to trace; then those that may be tinted, and have to be followed from hit to hit.</param>
    TLane Sift(ref Illumination<TLane> light, ref TLane rays, TLane time);

    /// <summary>
    /// Adds each open lane's light to its sample. It must follow every packet of shadow rays, since a device may put some of them off
    /// and report them as open for now; their light is then dropped if they turn out to be blocked.
    /// </summary>
    void AddLight(in RgbLanes<TLane> light, TLane open, TLane sample);

    /// <summary>Results are whole only after this.</summary>
    void SettleLight();

    /// <summary>Reads one entry for each lane.</summary>
    void Gather(Table<DomeSample> table, TLane index, out Vec3Lanes<TLane> direction, out RgbLanes<TLane> weight);
}

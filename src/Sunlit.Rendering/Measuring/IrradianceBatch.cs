using System.Runtime.InteropServices;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Surfaces;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Measuring;

/// <summary>Points whose irradiance is wanted. They are added, traced together, and read back in the same order.</summary>
internal sealed class IrradianceBatch(ILoadedScene device)
{
    // One sample of each light and one gather ray for each path. The paths of a seed are stratified as a set.
    private const float Share = 1e-6f;

    private readonly List<SampleRequest> requests = [];
    private readonly List<Probe> probes = [];
    private SampleResult[] results = [];
    private int read;

    public void Add(Vec3 position, Vec3 normal, uint seed, int index)
    {
        requests.Add(new SampleRequest(0f, 0f, seed, (uint)index, Share));
        probes.Add(new Probe { Kind = ProbeKind.Sensor, Origin = position, Direction = -normal, Measure = LightSources.All });
    }

    public void Trace()
    {
        results = new SampleResult[requests.Count];
        if (results.Length > 0)
            device.Trace(CollectionsMarshal.AsSpan(requests), CollectionsMarshal.AsSpan(probes), results);
    }

    public Rgb Next() => results[read++].Color * Scalar.Pi;
}

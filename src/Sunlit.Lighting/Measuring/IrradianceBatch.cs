using System.Runtime.InteropServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Rendering.Devices;

namespace Sunlit.Lighting.Measuring;

/// <summary>Points whose irradiance is wanted. They are added, traced together, and read back in the same order.</summary>
internal sealed class IrradianceBatch(ILoadedScene device)
{
    // One sample of each light and one gather ray for each path. The paths of a seed are stratified as a set.
    private const float Share = 1e-6f;

    private readonly List<SampleRequest> _requests = [];
    private readonly List<Probe> _probes = [];
    private SampleResult[] _results = [];
    private int _read;

    public void Add(Vec3 position, Vec3 normal, uint seed, int index)
    {
        _requests.Add(new SampleRequest(0f, 0f, seed, (uint)index, Share));
        _probes.Add(new Probe { Kind = ProbeKind.Sensor, Origin = position, Direction = -normal, Measure = LightSources.All });
    }

    public void Trace()
    {
        _results = new SampleResult[_requests.Count];
        if (_results.Length > 0)
            device.Trace(CollectionsMarshal.AsSpan(_requests), CollectionsMarshal.AsSpan(_probes), _results);
    }

    public Rgb Next() => _results[_read++].Color * Scalar.Pi;
}

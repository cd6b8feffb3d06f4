using System.Runtime.CompilerServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Baking.Walls;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Baking;

/// <summary>
/// Stands in for the camera, and starts each sample on the point of an instance that has its UV. Margins and buried texels are
/// sampled at a point that stands for them rather than painted in afterwards, so a bake streams and splits like any picture.
/// </summary>
internal sealed class Lightmap : IProbeSource
{
    // Bilinear filtering reads one texel into a wall, and one more at its corners.
    private const int LeastBurialDepth = 2;

    private readonly TexelMap _map;
    private readonly PlacedMesh _mesh;
    private readonly Gutters _gutters;
    private readonly BuriedTexels _buried;
    private readonly int _instance;
    private readonly LightSources _measure;

    private Lightmap(CompiledScene scene, BakeTarget target, BakeSettings settings, int filterRadius, Workers workers)
    {
        Scene source = scene.Source;
        Vec3? eye = source.Options.BakeViewDependent ? source.Camera!.Motion.At(source.Camera.ShutterOpen).Origin : null;
        _map = new TexelMap(target.Mesh, source.Options.Width, source.Options.Height);
        _mesh = new PlacedMesh(target.Mesh, target.Instance.Motion.First, eye);

        // The filter reads samples past the margin, and so does the interpolation between them.
        bool interpolates = source.Options.AaMax > source.Options.AaMin;
        _gutters = new Gutters(_map, settings.Margin + filterRadius + (interpolates ? 1 : 0));
        _buried = new BuriedTexels(scene, _map, _mesh, LeastBurialDepth + settings.Margin + filterRadius, workers);
        _instance = scene.LightSurfaceCount + target.Index;
        _measure = settings.Measure;
    }

    /// <summary>Makes a job bake the target.</summary>
    public static RenderJob Aim(RenderJob job, CompiledScene scene, BakeTarget target, BakeSettings settings, Workers workers)
    {
        int filterRadius = new SamplingPlan(scene.Source.Options).Filter.Radius;
        var lightmap = new Lightmap(scene, target, settings, filterRadius, workers);
        job = job with { Probes = lightmap };
        return lightmap._map.IsFull ? job : job with { Sink = new IslandSink(job.Sink, lightmap._map, lightmap._gutters, settings.Margin) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes)
    {
        for (int index = 0; index < requests.Length; index++)
        {
            ref Probe probe = ref probes[index];
            probe = default;
            var point = new Vec2(requests[index].X, requests[index].Y);
            int texel = _map.TexelAt(point), source = _gutters.SourceOf(texel);
            if (source == Gutters.None)
                continue;
            if (!_buried.TryMove(source, out MeshSpot spot))
                spot = _map.SpotAt(source, source == texel ? point : _map.CentreOf(source));
            probe.Kind = ProbeKind.KnownHit;
            probe.Origin = _mesh.PositionAt(spot);
            probe.Direction = _mesh.Arrival(spot, probe.Origin);
            probe.Hit = new Hit(0f, spot.U, spot.V, _instance, spot.Face);
            probe.Measure = _measure;
        }
    }
}

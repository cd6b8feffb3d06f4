using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Baking.Walls;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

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
    private readonly int _firstInstance;
    private readonly LightSources _measure;

    private Lightmap(CompiledScene scene, BakeTarget[] targets, BakeSettings settings, int filterRadius, Workers workers)
    {
        Scene source = scene.Source;
        Vec3? eye = source.Options.BakeViewDependent ? source.Camera!.Motion.At(source.Camera.ShutterOpen).Origin : null;
        _map = new TexelMap(targets, source.Options.Width, source.Options.Height);
        _mesh = new PlacedMesh(targets, eye);

        // The filter reads samples past the margin, and so does the interpolation between them.
        bool interpolates = source.Options.AaMax > source.Options.AaMin;
        _gutters = new Gutters(_map, settings.Margin + filterRadius + (interpolates ? 1 : 0));
        _buried = new BuriedTexels(scene, _map, _mesh, LeastBurialDepth + settings.Margin + filterRadius, workers);
        _firstInstance = scene.LightSurfaceCount;
        _measure = settings.Measure;
    }

    /// <summary>Makes a job bake the targets.</summary>
    public static RenderJob Aim(RenderJob job, CompiledScene scene, BakeTarget[] targets, RenderSettings settings, Workers workers)
    {
        int filterRadius = new SamplingPlan(scene.Source.Options).Filter.Radius;
        var lightmap = new Lightmap(scene, targets, settings.Bake, filterRadius, workers);
        IPictureSink sink = new DarknessWatch(job.Sink, () => lightmap.ExplainDarkness(scene, targets, settings.Report));
        if (!lightmap._map.IsFull)
            sink = new IslandSink(sink, lightmap._map, lightmap._gutters, settings.Bake.Margin);
        return job with { Probes = lightmap, Sink = sink };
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
            (BakeTarget target, int face) = _mesh.OwnerOf(spot.Face);
            probe.Hit = new Hit(0f, spot.U, spot.V, _firstInstance + target.Index, face);
            probe.Measure = _measure;
        }
    }

    /// <summary>Surfaces are two-sided in a picture, so nobody notices faces that are wound the wrong way until they are baked.</summary>
    private void ExplainDarkness(CompiledScene scene, BakeTarget[] targets, Action<Diagnostic>? report)
    {
        const int Count = 1024;
        var requests = new SampleRequest[Count];
        var probes = new Probe[Count];
        var results = new SampleResult[Count];
        for (uint index = 0; index < Count; index++)
        {
            Vec2 place = Sequence.Point(0, index);
            requests[index] = new SampleRequest(place.X * _map.Width, place.Y * _map.Height, 0, index, 1f / Count);
        }
        Aim(requests, probes);
        using ILoadedScene device = (scene.OtherEngine ?? scene).LoadOnCpu();
        bool IsOtherSideLit()
        {
            foreach (ref Probe probe in probes.AsSpan())
                (probe.Direction, probe.Measure) = (-probe.Direction, LightSources.Direct);
            device.Trace(requests, probes, results);
            return Array.Exists(results, result => !result.Color.IsBlack);
        }
        if (!IsOtherSideLit() || IsOtherSideLit())
            return;
        string name = targets is [var only] ? $" of '{only.Instance.Name}'" : "";
        report?.Invoke(Diagnostic.Warning(
            $"the map is black: the faces{name} point away from the light; turn their normals round, or bake with -bakedir view",
            targets[0].Instance.Location));
    }

    /// <summary>Calls back if a whole map has gone by and all of it was black.</summary>
    private sealed class DarknessWatch(IPictureSink output, Action explain) : IPictureSink
    {
        private long _unknownPixels;

        public void Begin(PictureLayout layout)
        {
            _unknownPixels = layout.Whole.Area;
            output.Begin(layout);
        }

        public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
        {
            int dark = 0;
            while (layer == 0 && dark < bucket.Area && pixels[dark].AsVector3() == Vector3.Zero)
                dark++;
            Interlocked.Add(ref _unknownPixels, -dark);
            output.Write(bucket, layer, pixels);
        }

        public void Finish()
        {
            output.Finish();
            if (_unknownPixels == 0)
                explain();
        }

        public void Dispose()
        {
        }
    }
}

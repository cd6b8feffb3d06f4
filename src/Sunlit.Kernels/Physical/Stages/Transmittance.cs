using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>The stage for shadow rays that may cross panes. They are traced from hit to hit, and tinted just as a path would be.</summary>
internal static class Transmittance<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Cross(TWave wave, ShadingKey key, ref Vertex<TLane> vertex)
    {
        ref Site<TLane> site = ref vertex.Site;
        ref PathLanes<TLane> path = ref site.Hit.Path;
        TLane alive = site.Hit.Alive;
        if (key.IsMiss)
        {
            Deposits<TWave, TLane>.Connected(wave, alive, ref path.State);
            return;
        }

        ref readonly PrincipledData material = ref wave.At(wave.Data.Materials, key.Material);
        bool isCut = material.Has(Parts.CutOut) && !(material.Has(Parts.CutInLeaf) && key.IsOnTriangles);
        if (!isCut && !material.Has(Parts.Pane))
            return;

        SiteLocator<TWave, TLane>.Locate(wave, key.Form, material.Parts, ref site);
        Tint(wave, material, isCut, ref vertex);
        path.State.Flags += 1u;
        path.State.Seed = SequenceLanes<TLane>.Hash(path.State.Seed, Draw.NextStep);
        path.State.Length = TLane.Max(path.State.Length - site.Hit.Distance - site.Lift, 1e-20f);
        site.Bulge = 0f;
        site.Leave(path.Direction, alive, out path.Origin);
        alive = TLane.AndNot(alive & (path.State.Weight.Sum() > 0f), path.State.Flags.Has(PathFlags.TooManyCrossings));
        path.Limit = TLane.Select(alive, path.State.Length, -1f);
        if (TLane.Any(alive))
            wave.Continue(path);
    }

    [MethodImpl(Inline.Never)]
    private static void Tint(TWave wave, in PrincipledData material, bool isCut, ref Vertex<TLane> vertex)
    {
        TLane coverage = 1f;
        if (isCut)
            MaterialReader<TWave, TLane>.Coverage(wave, material, ref vertex.Site, out coverage);

        var tint = RgbLanes<TLane>.Grey(1f - coverage);
        if (material.Has(Parts.Pane))
        {
            MaterialReader<TWave, TLane>.Read(wave, material, ref vertex.Site, ref vertex.Surface);
            Layering<TWave, TLane>.Build(wave, material, vertex.Surface, out vertex.Lobes);
            tint.Add(vertex.Lobes.Sheet.Color, TLane.Select(vertex.Lobes.Facets.Smooth, coverage, 0f));
        }

        vertex.Site.Hit.Path.State.Weight *= tint;
    }
}

using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>The stage for a block of paths that hit one material: takes its light, sends shadow rays, and sends the paths on.</summary>
internal static class Shading<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    // A surface that scatters this share of its paths sharply shows the denoiser what it reflects or refracts, rather than itself.
    private const float MostlySharp = 0.75f;

    [MethodImpl(Inline.Never)]
    public static void Shade(TWave wave, ShadingKey key, ref Vertex<TLane> vertex)
    {
        if (key.IsMiss)
        {
            Escape<TWave, TLane>.Finish(wave, key.IsFirst, ref vertex.Site.Hit.Path);
            return;
        }

        ref readonly PrincipledData material = ref wave.At(wave.Data.Materials, key.Material);
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        TLane mayScatter = state.Scatterings <= wave.Data.Bounces;
        if (!TLane.Any(mayScatter) && !material.Has(Parts.Emission | Parts.Unlit | Parts.CutOut | Parts.Pane | Parts.Solid))
            return;

        SiteLocator<TWave, TLane>.Locate(wave, key.Form, material.Parts, ref vertex.Site);
        Arrive(wave, key, material, ref vertex);
        if (material.Has(Parts.Emission | Parts.Unlit))
            Emit(wave, material, ref vertex);

        Bounce<TLane> bounce = default;
        if (material.Has(Parts.Scattering) && TLane.Any(vertex.Meets))
            Scatter(wave, key, material, mayScatter, ref vertex, out bounce);
        Departure<TWave, TLane>.Leave(wave, key, mayScatter, bounce, ref vertex);
    }

    [MethodImpl(Inline.Never)]
    public static void Arrive(TWave wave, ShadingKey key, in PrincipledData material, ref Vertex<TLane> vertex)
    {
        ref Site<TLane> site = ref vertex.Site;
        ref PathState<TLane> state = ref site.Hit.Path.State;
        vertex.Passes = key.IsFirst && material.Has(Parts.CullsBack) ? site.Facing < 0f : default;
        if (material.Has(Parts.CutOut) && !(material.Has(Parts.CutInLeaf) && key.IsOnTriangles))
        {
            MaterialReader<TWave, TLane>.Coverage(wave, material, ref site, out TLane coverage);
            SequenceLanes<TLane>.Point(state.Seed, Draw.Coverage, state.Index, out SquareLanes<TLane> random);
            vertex.Passes |= random.X >= coverage;
        }

        vertex.Beyond = state.Media;
        if (material.Has(Parts.Solid))
            Boundary<TWave, TLane>.Meet(wave, material, ref vertex);
        if (wave.Data.Has(PathOptions.Absorbs))
            Media<TWave, TLane>.Absorb(wave, state.Media, site.Hit.Distance, ref state.Weight);
        vertex.Meets = TLane.AndNot(site.Hit.Alive, vertex.Passes);
        vertex.Passes &= site.Hit.Alive;
    }

    [MethodImpl(Inline.Never)]
    public static void Emit(TWave wave, in PrincipledData material, ref Vertex<TLane> vertex)
    {
        ref Site<TLane> site = ref vertex.Site;
        ref PathState<TLane> state = ref site.Hit.Path.State;
        RgbLanes<TLane> light;
        if (material.Has(Parts.Unlit))
            MaterialReader<TWave, TLane>.BaseColor(wave, material, ref site, out light);
        else
            MaterialReader<TWave, TLane>.Color(wave, material.Emission, ref site, out light);

        TLane shines = material.Has(Parts.EmitsFromFront) ? vertex.Meets & (site.Facing > 0f) : vertex.Meets;
        light *= state.Weight;
        if (wave.Data.Has(PathOptions.Guides) && !material.Has(Parts.Scattering))
            Deposits<TWave, TLane>.Guides(
                wave, shines & state.Flags.Has(PathFlags.WantsGuides), ref state, light, site.Normal.FlipSign(site.Facing));
        if (TLane.Any(shines & (state.Density > 0f)))
            Weigh(wave, ref site, ref light);
        Deposits<TWave, TLane>.Found(wave, shines, ref state, ref light, isSky: false);
    }

    [MethodImpl(Inline.Never)]
    private static void Weigh(TWave wave, ref Site<TLane> site, ref RgbLanes<TLane> light)
    {
        ref PathLanes<TLane> path = ref site.Hit.Path;
        var last = new Receiver<TLane> { Position = path.Origin.Plus(path.Direction, -path.State.Length), Normal = path.State.Normal };
        EmitterLighting<TWave, TLane>.Density(wave, last, ref site, out TLane density);
        light *= Balance<TLane>.OfMaterial(wave.Data.Options, path.State.Density, density);
    }

    [MethodImpl(Inline.Never)]
    private static void Scatter(
        TWave wave, ShadingKey key, in PrincipledData material, in TLane mayScatter, ref Vertex<TLane> vertex, out Bounce<TLane> bounce)
    {
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        MaterialReader<TWave, TLane>.Read(wave, material, ref vertex.Site, ref vertex.Surface);
        Layering<TWave, TLane>.Build(wave, material, vertex.Surface, out vertex.Lobes);
        vertex.Receiver.Position = vertex.Site.Position;
        vertex.Receiver.Normal = material.Has(Parts.Transmission) ? default : vertex.Lobes.Frame.W;
        vertex.Lobes.SharpShare(out TLane sharp);
        if (wave.Data.Has(PathOptions.Guides))
            TakeGuides(wave, sharp, ref vertex);

        SequenceLanes<TLane>.Point(state.Seed, Draw.Choice, state.Index, out vertex.Choices);
        TLane lit = vertex.Meets & mayScatter & (sharp < 0.99999f);
        if (TLane.Any(lit))
            Connection<TWave, TLane>.Connect(wave, key, lit, ref vertex);

        SequenceLanes<TLane>.Point(state.Seed, Draw.Scattering, state.Index, out SquareLanes<TLane> random);
        vertex.Lobes.Sample(random, vertex.Choices.X, out bounce);
    }

    [MethodImpl(Inline.Never)]
    private static void TakeGuides(TWave wave, in TLane sharp, ref Vertex<TLane> vertex)
    {
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        TLane takes = vertex.Meets & state.Flags.Has(PathFlags.WantsGuides);
        if (!TLane.Any(takes))
            return;

        // An occlusion map is detail that a denoiser must keep, like a colour's. Some light arrives even where it is black.
        RgbLanes<TLane> albedo = vertex.Lobes.Albedo * state.Weight;
        if (vertex.Lobes.Has(Parts.Occlusion))
            albedo *= TLane.MultiplyAdd(vertex.Surface.Occlusion, 0.8f, 0.2f);

        // A mirror's own guides stand until its path finds better.
        Deposits<TWave, TLane>.Guides(wave, takes, ref state, albedo, vertex.Surface.Normal);
        state.Flags = WordLanes<TLane>.Select(takes & (sharp < MostlySharp), state.Flags & ~PathFlags.WantsGuides, state.Flags);
    }
}

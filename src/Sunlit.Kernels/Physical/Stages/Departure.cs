using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>Sends shaded paths on, or ends them.</summary>
internal static class Departure<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    // The weights under which a path may be ended: at its first scattering, and at later ones.
    private const float FaintAtFirst = 0.125f;
    private const float FaintLater = 0.25f;

    [MethodImpl(Inline.Never)]
    public static void Leave(TWave wave, ShadingKey key, in TLane mayScatter, in Bounce<TLane> bounce, ref Vertex<TLane> vertex)
    {
        ref PathLanes<TLane> path = ref vertex.Site.Hit.Path;
        TLane total = bounce.Weight.Sum(), bounces = vertex.Meets & (total > 0f) & (total < Scalar.Unlimited);
        TLane scatters = TLane.AndNot(bounces & mayScatter, bounce.Unbent);
        TLane crosses = (bounces & bounce.Unbent) | vertex.Passes, through = crosses;
        bool catches = key.IsFirst && wave.At(wave.Data.Materials, key.Material).Has(Parts.Catcher);
        if (catches)
            Catch(wave, bounce, ref vertex);
        if (!TLane.Any(scatters | crosses))
            return;

        path.State.Weight = RgbLanes<TLane>.Select(bounces, path.State.Weight * bounce.Weight, path.State.Weight);
        if (TLane.Any(crosses))
            Cross(ref crosses, ref vertex);
        if (TLane.Any(scatters))
        {
            through |= scatters & vertex.Through(bounce.Direction);
            Turn(wave, key, scatters, bounce, ref vertex);
            Roulette(wave, through, ref scatters, ref vertex);
        }

        path.State.Media = WordLanes<TLane>.Select(through, vertex.Beyond, path.State.Media);
        path.State.Seed = SequenceLanes<TLane>.Hash(path.State.Seed, Draw.NextStep);
        path.Limit = TLane.Select(scatters | crosses, Scalar.Unlimited, -1f);
        vertex.Site.Leave(path.Direction, through, out path.Origin);
        if (TLane.Any(scatters | crosses))
            wave.Continue(path);
    }

    /// <summary>Going straight through is no scattering: the light samples of the last one still compete for what the path finds.</summary>
    [MethodImpl(Inline.Never)]
    private static void Cross(ref TLane crosses, ref Vertex<TLane> vertex)
    {
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        state.Length = TLane.Select(crosses, state.Length + vertex.Site.Hit.Distance, state.Length);
        state.Flags = WordLanes<TLane>.Select(crosses, state.Flags + 1u, state.Flags);
        vertex.Site.Bulge = TLane.Select(crosses, 0f, vertex.Site.Bulge);
        crosses = TLane.AndNot(crosses, state.Flags.Has(PathFlags.TooManyCrossings));
    }

    [MethodImpl(Inline.Never)]
    private static void Turn(TWave wave, ShadingKey key, in TLane scatters, in Bounce<TLane> bounce, ref Vertex<TLane> vertex)
    {
        ref PathLanes<TLane> path = ref vertex.Site.Hit.Path;
        ref PathState<TLane> state = ref path.State;
        if (key.IsFirst && wave.Data.Has(PathOptions.SplitsLight))
        {
            vertex.DiffuseShare(bounce.Direction, bounce.Density > 0f, out RgbLanes<TLane> share);
            Deposits<TWave, TLane>.DiffuseShare(wave, scatters, ref state, share);
        }

        path.Direction = Vec3Lanes<TLane>.Select(scatters, bounce.Direction.Normalized(), path.Direction);
        state.Normal = Vec3Lanes<TLane>.Select(scatters, vertex.Receiver.Normal, state.Normal);
        state.Density = TLane.Select(scatters, bounce.Density * (1f / Connection<TWave, TLane>.SampleCount(wave, key)), state.Density);
        state.Length = TLane.Select(scatters, 0f, state.Length);
        state.Scatterings += TLane.Select(scatters, 1f, 0f);
        WordLanes<TLane> flags = state.Flags & ~(PathFlags.Crossings | PathFlags.Whitens | PathFlags.HiddenSky);
        if (vertex.Lobes.Has(Parts.Occlusion))
        {
            vertex.HiddenSky(bounce.Direction, out WordLanes<TLane> hidden);
            flags |= hidden;
        }

        flags = WordLanes<TLane>.Select(bounce.Density > 0f, flags & ~PathFlags.WantsGuides, flags);
        state.Flags = WordLanes<TLane>.Select(scatters, flags, state.Flags);
    }

    /// <summary>Ends faint paths by chance, and makes the others as much brighter.</summary>
    [MethodImpl(Inline.Never)]
    private static void Roulette(TWave wave, in TLane through, ref TLane scatters, ref Vertex<TLane> vertex)
    {
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        TLane strength = state.Weight.Largest();
        if (wave.Data.Media.Length > 1)
        {
            // The radiance that a path loses by entering a solid comes back when it leaves.
            Media<TWave, TLane>.Current(wave, WordLanes<TLane>.Select(through, vertex.Beyond, state.Media), out RowLanes<TLane> medium);
            strength *= medium.W * medium.W;
        }

        TLane chance = TLane.Min(strength * TLane.Select(state.Scatterings > 1f, 1f / FaintLater, 1f / FaintAtFirst), 1f);
        state.Weight *= TLane.Select(scatters, 1f / TLane.Max(chance, 1e-20f), 1f);
        scatters &= vertex.Choices.Y < chance;
    }

    /// <summary>Notes what lies behind a catcher, and what its own sample of the sky would bring if nothing were in the way.</summary>
    [MethodImpl(Inline.Never)]
    private static void Catch(TWave wave, in Bounce<TLane> bounce, ref Vertex<TLane> vertex)
    {
        PathLanes<TLane> path = vertex.Site.Hit.Path;
        Escape<TWave, TLane>.Radiance(wave, isFirst: true, path, out RgbLanes<TLane> light);
        light *= path.State.Weight;
        Deposits<TWave, TLane>.Found(wave, vertex.Meets, ref path.State, ref light, isSky: true);

        path.Direction = bounce.Direction;
        path.State.Normal = vertex.Receiver.Normal;
        path.State.Density = bounce.Density * (1f / wave.Data.FirstLightSamples);
        Escape<TWave, TLane>.Radiance(wave, isFirst: false, path, out light);
        Deposits<TWave, TLane>.Unshadowed(wave, vertex.Meets, ref path.State, light * bounce.Weight * path.State.Weight);
    }
}

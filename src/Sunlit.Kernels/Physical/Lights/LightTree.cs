using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lights;

/// <summary>
/// Chooses an emitter for each lane by walking down a tree, after Conty Estevez and Kulla, "Importance Sampling of Many Lights with
/// Adaptive Tree Splitting" (2018). Angles are bounded by chords, which needs no trigonometry.
/// </summary>
internal static class LightTree<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    private const uint LeafBit = 0x80000000;

    /// <param name="random">Is stretched back to 0…1, for use on the emitter.</param>
    /// <param name="chance">0 where nothing can light the receiver.</param>
    [MethodImpl(Inline.Never)]
    public static void Choose(TScene scene, in Receiver<TLane> receiver, ref TLane random, out WordLanes<TLane> emitter, out TLane chance)
    {
        WordLanes<TLane> link = scene.Data.Emitters.Nodes.Length > 0 ? 0u : ~0u;
        chance = 1f;
        for (TLane inner = (link & LeafBit).Is(0u); TLane.Any(inner); inner = (link & LeafBit).Is(0u))
        {
            Fork(scene, receiver, WordLanes<TLane>.Select(inner, link, 0u), out RowLanes<TLane> fork);
            TLane second = random >= fork.X, own = TLane.Select(second, fork.Y, fork.X);
            TLane stretched =
                TLane.Min(TLane.Select(second, random - fork.X, random) / TLane.Max(own, 1e-20f), SequenceLanes<TLane>.AlmostOne);
            random = TLane.Select(inner, stretched, random);
            chance = TLane.Select(inner, chance * own, chance);
            link = WordLanes<TLane>.Select(inner, new(TLane.Select(second, fork.W, fork.Z)), link);
        }

        emitter = link ^ ~0u;
    }

    /// <summary>The chance that <see cref="Choose"/> gives this emitter.</summary>
    [MethodImpl(Inline.Never)]
    public static void Chance(TScene scene, in Receiver<TLane> receiver, in WordLanes<TLane> emitter, out TLane chance)
    {
        WordLanes<TLane> link = scene.Data.Emitters.Nodes.Length > 0 ? 0u : ~0u;
        WordLanes<TLane> trail = Gather<TScene, TLane>.Words(scene, scene.Data.Emitters.Trails, emitter);
        chance = 1f;
        for (TLane inner = (link & LeafBit).Is(0u); TLane.Any(inner); inner = (link & LeafBit).Is(0u))
        {
            Fork(scene, receiver, WordLanes<TLane>.Select(inner, link, 0u), out RowLanes<TLane> fork);
            TLane second = trail.Has(1);
            chance = TLane.Select(inner, chance * TLane.Select(second, fork.Y, fork.X), chance);
            link = WordLanes<TLane>.Select(inner, new(TLane.Select(second, fork.W, fork.Z)), link);
            trail >>= 1;
        }
    }

    /// <summary>The chances of a node's two children, and their links.</summary>
    [MethodImpl(Inline.Never)]
    private static void Fork(TScene scene, in Receiver<TLane> receiver, in WordLanes<TLane> node, out RowLanes<TLane> fork)
    {
        WordLanes<TLane> first = node * EmitterTables.NodeRows;
        Gather<TScene, TLane>.RowsInPlace(scene, scene.Data.Emitters.Nodes, first, 4, out fork);
        Reach(scene, receiver, first, 0, out TLane left);
        Reach(scene, receiver, first, 2, out TLane right);
        left *= fork.X;
        right *= fork.Y;
        TLane total = left + right, scale = TLane.Select(total > 1e-36f, 1f / total, 0f);
        fork.X = left * scale;
        fork.Y = right * scale;
    }

    /// <summary>About what share of a child's power reaches the receiver. It is 0 only if none can.</summary>
    [MethodImpl(Inline.Never)]
    private static void Reach(TScene scene, in Receiver<TLane> receiver, in WordLanes<TLane> first, int offset, out TLane reach)
    {
        Gather<TScene, TLane>.RowsInPlace(scene, scene.Data.Emitters.Nodes, first, offset, out RowLanes<TLane> sphere);
        Gather<TScene, TLane>.RowsInPlace(scene, scene.Data.Emitters.Nodes, first, offset + 1, out RowLanes<TLane> cone);
        Vec3Lanes<TLane> towards = sphere.Vector - receiver.Position;
        TLane square = TLane.Max(towards.Dot(towards), 1e-20f), inverse = 1f / TLane.Sqrt(square);
        TLane arrives = TLane.Min(TLane.Max((towards.Dot(receiver.Normal) + sphere.W) * inverse, 0f), 1f);
        TLane leaves = TLane.Min(TLane.Max(TLane.MultiplyAdd(sphere.W - towards.Dot(cone.Vector), inverse, cone.W), 0f), 1f);
        reach = TLane.Select(receiver.Normal.Dot(receiver.Normal) > 0f, arrives, 1f) * leaves
            / TLane.MultiplyAdd(0.25f * sphere.W, sphere.W, square);
    }
}

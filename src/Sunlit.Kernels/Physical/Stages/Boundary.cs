using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>What a path must know at the surface of a solid: what lies on either side, and its own wavelength.</summary>
internal static class Boundary<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    private const float Shortest = 420f;
    private const float Longest = 660f;
    private const float StepsInNanometre = 16f;

    [MethodImpl(Inline.Never)]
    public static void Meet(TScene scene, in PrincipledData material, ref Vertex<TLane> vertex)
    {
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        TLane leaving = vertex.Site.Facing < 0f, cut = vertex.Passes;
        Media<TScene, TLane>.Cross(ref state.Media, material.Medium, leaving, out vertex.Beyond);
        Media<TScene, TLane>.Current(scene, state.Media, out RowLanes<TLane> before);
        Media<TScene, TLane>.Current(scene, vertex.Beyond, out RowLanes<TLane> beyond);

        // Where solids overlap, the surface that lies inside the other is not there. It does stop shadow rays, so none competes.
        TLane buried = ((state.Media ^ vertex.Beyond) & (PhysicalLimits.Media - 1)).Is(0u);
        state.Density = TLane.Select(TLane.AndNot(buried, cut), 0f, state.Density);
        vertex.Passes = cut | buried;
        if (material.Has(Parts.Dispersion))
        {
            Disperse(material, vertex.Passes, ref state, out TLane index);
            before.W = TLane.Select(leaving, index, before.W);
            beyond.W = TLane.Select(leaving, beyond.W, index);
        }

        vertex.Surface.Ratio = beyond.W / before.W;
    }

    /// <summary>Cauchy's law through the material's index at the yellow line of helium, as KHR_materials_dispersion has it.</summary>
    [MethodImpl(Inline.Always)]
    public static TLane Index(in PrincipledData material, TLane wavelength)
    {
        float spread = (material.Ior - 1f) * material.Dispersion / 20f;
        return TLane.Max(TLane.MultiplyAdd(523655f / (wavelength * wavelength) - 1.5168f, spread, material.Ior), 1f);
    }

    /// <summary>The colour of the wavelength at a share of the spectrum. Each channel has a mean of 1.</summary>
    [MethodImpl(Inline.Never)]
    public static void Color(in TLane share, out RgbLanes<TLane> color)
    {
        TLane blue = TLane.Min(TLane.Max(2f - 4f * share, 0f), 1f), red = TLane.Min(TLane.Max(4f * share - 2f, 0f), 1f);
        color = new(red * (8f / 3f), (1f - red - blue) * 4f, blue * (8f / 3f));
    }

    [MethodImpl(Inline.Never)]
    private static void Disperse(in PrincipledData material, in TLane passes, ref PathState<TLane> state, out TLane index)
    {
        WordLanes<TLane> steps = state.Flags >> PathFlags.WavelengthShift;
        TLane white = TLane.AndNot(steps.Is(0u), passes);
        if (TLane.Any(white))
        {
            SequenceLanes<TLane>.Point(state.Seed, Draw.Wavelength, state.Index, out SquareLanes<TLane> random);
            Color(random.X, out RgbLanes<TLane> color);
            state.Weight = RgbLanes<TLane>.Select(white, state.Weight * color, state.Weight);
            TLane wavelength = TLane.MultiplyAdd(random.X, Longest - Shortest, Shortest);
            steps = WordLanes<TLane>.Select(white, WordLanes<TLane>.Truncate(wavelength * StepsInNanometre), steps);
            state.Flags |= steps << PathFlags.WavelengthShift;
        }

        index = Index(material, TLane.Max(steps.ToFloat() * (1f / StepsInNanometre), Shortest));
    }
}

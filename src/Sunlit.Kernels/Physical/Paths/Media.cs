using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Paths;

/// <summary>
/// The solids that a path is in, as a stack of three numbers in a word. The lowest is the last entered, and is the one that counts.
/// </summary>
internal static class Media<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    private const int Bits = PhysicalLimits.MediumBits;
    private const uint One = (1u << Bits) - 1;

    /// <summary>Fills <paramref name="medium"/> with the absorption and the index.</summary>
    [MethodImpl(Inline.Always)]
    public static void Current(TScene scene, in WordLanes<TLane> stack, out RowLanes<TLane> medium) =>
        Gather<TScene, TLane>.Rows(scene, scene.Data.Media, stack & One, 0, out medium);

    /// <summary>The stack on the other side of a solid's surface.</summary>
    /// <param name="stack">Gains the solid if the path leaves one that it never entered, as it does from a camera inside.</param>
    [MethodImpl(Inline.Never)]
    public static void Cross(ref WordLanes<TLane> stack, int medium, in TLane leaving, out WordLanes<TLane> beyond)
    {
        WordLanes<TLane> own = (uint)medium, pushed = ((stack << Bits) | own) & ((1u << (3 * Bits)) - 1);
        TLane first = (stack & One).Is(own), second = ((stack >> Bits) & One).Is(own), third = (stack >> (2 * Bits)).Is(own);
        WordLanes<TLane> without = WordLanes<TLane>.Select(third, stack & ((1u << (2 * Bits)) - 1), stack);
        without = WordLanes<TLane>.Select(second, (stack & One) | ((stack >> (2 * Bits)) << Bits), without);
        without = WordLanes<TLane>.Select(first, stack >> Bits, without);
        beyond = WordLanes<TLane>.Select(leaving, without, pushed);
        stack = WordLanes<TLane>.Select(TLane.AndNot(leaving, first | second | third), pushed, stack);
    }

    /// <summary>A ray that never ends was not in a closed solid after all, and keeps its light.</summary>
    [MethodImpl(Inline.Never)]
    public static void Absorb(TScene scene, in WordLanes<TLane> stack, in TLane distance, ref RgbLanes<TLane> light)
    {
        TLane inside = TLane.AndNot(distance < 0.5f * Scalar.Unlimited, stack.Is(0u));
        if (!TLane.Any(inside))
            return;

        Current(scene, stack, out RowLanes<TLane> medium);
        TLane length = TLane.Select(inside, -distance, 0f);
        light.R *= TLane.Exp2(medium.X * length);
        light.G *= TLane.Exp2(medium.Y * length);
        light.B *= TLane.Exp2(medium.Z * length);
    }
}

internal static class PhysicalLimits
{
    public const int MediumBits = 10;

    /// <summary>Solids that differ in index or absorption, with air.</summary>
    public const int Media = 1 << MediumBits;

    /// <summary>The most shadow rays that one scattering sends.</summary>
    public const int LightSamples = 2;
}

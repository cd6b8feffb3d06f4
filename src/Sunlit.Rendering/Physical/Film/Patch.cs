using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>
/// A square of a grid that is fixed on the whole picture, and the unit of work: its pixels come out the same whatever bucket, region
/// or thread asks for them.
/// </summary>
/// <param name="number">In that grid, row by row.</param>
internal sealed class Patch(int number, PixelRect area)
{
    public const int Size = 16;

    /// <summary>The size of the smallest sums of a whole patch. All larger ones have room for guides.</summary>
    public static int FloatsWithoutGuides => Size * Size * FloatsInUse(guides: false, catches: false, splits: false);

    public int Number => number;

    public PixelRect Area => area;

    /// <summary>The floats that matter of each pixel's sums, while the patch waits for another pass.</summary>
    public float[]? Packed { get; set; }

    /// <summary>It has all the paths that its goal asks for.</summary>
    public bool IsFinished { get; set; }

    /// <summary>It has had paths since it was last packed.</summary>
    public bool HasNews { get; set; }

    /// <summary>How many floats at the start of <see cref="PixelSums"/> a picture uses.</summary>
    public static int FloatsInUse(bool guides, bool catches, bool splits)
    {
        PixelSums sums = default;
        ref float start = ref Unsafe.As<PixelSums, float>(ref sums);
        ref Rgb end = ref catches ? ref sums.Diffuse : ref guides ? ref sums.Behind : ref sums.Albedo;
        return (splits ? Unsafe.SizeOf<PixelSums>() : (int)Unsafe.ByteOffset(ref start, ref Unsafe.As<Rgb, float>(ref end)))
            / sizeof(float);
    }

    public void Pack(ReadOnlySpan<PixelSums> sums, int floats)
    {
        HasNews = false;
        Packed ??= new float[sums.Length * floats];
        for (int pixel = 0; pixel < sums.Length; pixel++)
            MemoryMarshal.Cast<PixelSums, float>(sums.Slice(pixel, 1))[..floats].CopyTo(Packed.AsSpan(pixel * floats));
    }

    public void Unpack(Span<PixelSums> sums, int floats)
    {
        sums.Clear();
        for (int pixel = 0; pixel < sums.Length && Packed is not null; pixel++)
            Packed.AsSpan(pixel * floats, floats).CopyTo(MemoryMarshal.Cast<PixelSums, float>(sums.Slice(pixel, 1)));
    }
}

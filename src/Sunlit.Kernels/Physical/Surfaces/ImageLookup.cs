using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>Finds the texels around a place in an image. Their centres are half a texel in from the edges.</summary>
internal static class ImageLookup<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Fetch(TScene scene, int number, in TLane u, in TLane v, out TexelLanes<TLane> texels)
    {
        ref readonly ImageUse image = ref scene.At(scene.Data.Images, number);
        Unsafe.SkipInit(out texels);
        texels.Image = number;
        texels.IsLinear = image.IsLinear;
        texels.IsBlended = image.Floats.Length;
        TLane x = TLane.MultiplyAdd(u, image.AlongU.X, TLane.MultiplyAdd(v, image.AlongV.X, image.Offset.X));
        TLane y = TLane.MultiplyAdd(u, image.AlongU.Y, TLane.MultiplyAdd(v, image.AlongV.Y, image.Offset.Y));
        Neighbours(x, image.Width, image.WrapU, image.Nearest, out Pair columns);
        Neighbours(y, image.Height, image.WrapV, image.Nearest, out Pair rows);
        if (image.Floats.Length > 0)
        {
            Blend(scene, image.Floats, image.Width, columns, rows, out texels.Blended);
            return;
        }

        WordLanes<TLane> upper = rows.First * (uint)image.Width, lower = rows.Second * (uint)image.Width;
        texels.Across = columns.Share;
        texels.Down = rows.Share;
        texels.UpperLeft = Gather<TScene, TLane>.Words(scene, image.Bytes, upper + columns.First);
        texels.UpperRight = Gather<TScene, TLane>.Words(scene, image.Bytes, upper + columns.Second);
        texels.LowerLeft = Gather<TScene, TLane>.Words(scene, image.Bytes, lower + columns.First);
        texels.LowerRight = Gather<TScene, TLane>.Words(scene, image.Bytes, lower + columns.Second);
    }

    /// <summary>A map of latitude and longitude, at shares of its width and height.</summary>
    [MethodImpl(Inline.Never)]
    public static void Sky(TScene scene, in SkyMap sky, in TLane u, in TLane v, out RgbLanes<TLane> radiance)
    {
        Neighbours(u * sky.Width, sky.Width, Wrap.Repeat, 0, out Pair columns);
        Neighbours(v * sky.Height, sky.Height, Wrap.Clamp, 0, out Pair rows);
        Blend(scene, sky.Texels, sky.Width, columns, rows, out RowLanes<TLane> texel);
        radiance = texel.Color * (RgbLanes<TLane>)sky.Scale;
    }

    [MethodImpl(Inline.Never)]
    private static void Neighbours(in TLane position, int size, Wrap wrap, int nearest, out Pair pair)
    {
        TLane shifted = nearest != 0 ? position : position - 0.5f, first = TLane.Floor(shifted);
        pair.Share = nearest != 0 ? 0f : TLane.Select(TLane.Abs(shifted) < 1e9f, shifted - first, 0f);
        TLane second = first + 1f;
        if (wrap != Wrap.Clamp)
        {
            float period = wrap == Wrap.Mirror ? 2f * size : size;
            first -= TLane.Floor((first + 0.5f) * (1f / period)) * period;
            second = TLane.Select(first < period - 1f, first + 1f, 0f);
            if (wrap == Wrap.Mirror)
            {
                first = TLane.Min(first, period - 1f - first);
                second = TLane.Min(second, period - 1f - second);
            }
        }

        // Written so that a NaN stays in range.
        pair.First = WordLanes<TLane>.Truncate(TLane.Select(first > 0f, TLane.Min(first, size - 1), 0f));
        pair.Second = WordLanes<TLane>.Truncate(TLane.Select(second > 0f, TLane.Min(second, size - 1), 0f));
    }

    [MethodImpl(Inline.Never)]
    private static void Blend(TScene scene, Table<Row> texels, int width, in Pair columns, in Pair rows, out RowLanes<TLane> blended)
    {
        WordLanes<TLane> upper = rows.First * (uint)width, lower = rows.Second * (uint)width;
        Gather<TScene, TLane>.Rows(scene, texels, upper + columns.First, 0, out blended);
        Gather<TScene, TLane>.Rows(scene, texels, upper + columns.Second, 0, out RowLanes<TLane> upperRight);
        Gather<TScene, TLane>.Rows(scene, texels, lower + columns.First, 0, out RowLanes<TLane> lowerLeft);
        Gather<TScene, TLane>.Rows(scene, texels, lower + columns.Second, 0, out RowLanes<TLane> lowerRight);
        MoveTowards(ref blended, upperRight, columns.Share);
        MoveTowards(ref lowerLeft, lowerRight, columns.Share);
        MoveTowards(ref blended, lowerLeft, rows.Share);
    }

    [MethodImpl(Inline.Always)]
    private static void MoveTowards(ref RowLanes<TLane> from, in RowLanes<TLane> to, in TLane share)
    {
        from.X = TLane.MultiplyAdd(to.X - from.X, share, from.X);
        from.Y = TLane.MultiplyAdd(to.Y - from.Y, share, from.Y);
        from.Z = TLane.MultiplyAdd(to.Z - from.Z, share, from.Z);
        from.W = TLane.MultiplyAdd(to.W - from.W, share, from.W);
    }

    /// <summary>Two columns or rows, and the weight of the second.</summary>
    private struct Pair
    {
        public WordLanes<TLane> First;
        public WordLanes<TLane> Second;
        public TLane Share;
    }
}

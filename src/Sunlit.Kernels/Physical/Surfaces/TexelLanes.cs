using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>The four texels around a place in an image. Bytes stay packed until a channel is asked for.</summary>
internal struct TexelLanes<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The number of the image, or 0.</summary>
    public int Image;

    public int IsLinear;

    /// <summary>Not 0 if the image has floats, which are blended already in <see cref="Blended"/>.</summary>
    public int IsBlended;

    public WordLanes<TLane> UpperLeft;
    public WordLanes<TLane> UpperRight;
    public WordLanes<TLane> LowerLeft;
    public WordLanes<TLane> LowerRight;
    public TLane Across;
    public TLane Down;
    public RowLanes<TLane> Blended;

    /// <summary>A colour gives its green.</summary>
    [MethodImpl(Inline.Always)]
    public readonly void Number(Channel channel, out TLane value) =>
        Blend(channel == Channel.Red ? 0 : channel == Channel.Blue ? 2 : channel == Channel.Alpha ? 3 : 1, channel == Channel.Color,
            out value);

    /// <summary>One channel gives a grey.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void Color(Channel channel, out RgbLanes<TLane> color)
    {
        if (channel is not (Channel.Color or Channel.Data))
        {
            Number(channel, out TLane level);
            color = RgbLanes<TLane>.Grey(level);
            return;
        }

        Blend(0, channel == Channel.Color, out color.R);
        Blend(1, channel == Channel.Color, out color.G);
        Blend(2, channel == Channel.Color, out color.B);
    }

    /// <summary>The sRGB curve for a byte. The polynomial is within 0.04% of it, which is a twentieth of the smallest step.</summary>
    [MethodImpl(Inline.Never)]
    private static void Decode(ref TLane level)
    {
        TLane x = level;
        TLane curve = TLane.MultiplyAdd(x, TLane.MultiplyAdd(x, -0.09684207f, 0.34753606f), -0.5638094f);
        curve = TLane.MultiplyAdd(x, TLane.MultiplyAdd(x, curve, 0.781096f), 0.49655498f);
        curve = TLane.MultiplyAdd(x, TLane.MultiplyAdd(x, curve, 0.03459378f), 0.00087053719f);
        level = TLane.Select(x < 0.04045f, x * (1f / 12.92f), curve);
    }

    [MethodImpl(Inline.Never)]
    private readonly void Blend(int channel, bool isColor, out TLane value)
    {
        if (IsBlended != 0)
        {
            value = channel == 0 ? Blended.X : channel == 1 ? Blended.Y : channel == 2 ? Blended.Z : Blended.W;
            return;
        }

        const float step = 1f / 255f;
        TLane a = ((UpperLeft >> (8 * channel)) & 255u).ToFloat() * step, b = ((UpperRight >> (8 * channel)) & 255u).ToFloat() * step;
        TLane c = ((LowerLeft >> (8 * channel)) & 255u).ToFloat() * step, d = ((LowerRight >> (8 * channel)) & 255u).ToFloat() * step;
        if (isColor && IsLinear == 0)
        {
            Decode(ref a);
            Decode(ref b);
            Decode(ref c);
            Decode(ref d);
        }

        TLane upper = TLane.MultiplyAdd(b - a, Across, a), lower = TLane.MultiplyAdd(d - c, Across, c);
        value = TLane.MultiplyAdd(lower - upper, Down, upper);
    }
}

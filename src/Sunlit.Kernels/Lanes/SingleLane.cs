namespace Sunlit.Kernels.Lanes;

/// <summary>The one lane of a GPU thread, and the way that scalar code calls lane code. A mask is 1 or 0.</summary>
internal partial struct SingleLane(float value) : ILanes<SingleLane>
{
    public float Value = value;

    public static int Width => 1;

    [MethodImpl(Inline.Always)]
    public static implicit operator SingleLane(float value) => new(value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator +(SingleLane a, SingleLane b) => new(a.Value + b.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator -(SingleLane a, SingleLane b) => new(a.Value - b.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator *(SingleLane a, SingleLane b) => new(a.Value * b.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator /(SingleLane a, SingleLane b) => new(a.Value / b.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator -(SingleLane a) => new(-a.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator <(SingleLane a, SingleLane b) => new(a.Value < b.Value ? 1f : 0f);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator >(SingleLane a, SingleLane b) => new(a.Value > b.Value ? 1f : 0f);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator <=(SingleLane a, SingleLane b) => new(a.Value <= b.Value ? 1f : 0f);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator >=(SingleLane a, SingleLane b) => new(a.Value >= b.Value ? 1f : 0f);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator &(SingleLane a, SingleLane b) => new(a.Value * b.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane operator |(SingleLane a, SingleLane b) => new(Scalar.Max(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane AndNot(SingleLane mask, SingleLane excluded) => new(mask.Value * (1f - excluded.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane Select(SingleLane mask, SingleLane whereSet, SingleLane elsewhere) =>
        new(mask.Value > 0f ? whereSet.Value : elsewhere.Value);

    [MethodImpl(Inline.Always)]
    public static int Bits(SingleLane mask) => (int)mask.Value;

    [MethodImpl(Inline.Always)]
    public static bool Any(SingleLane mask) => mask.Value > 0f;

    [MethodImpl(Inline.Always)]
    public static SingleLane MultiplyAdd(SingleLane a, SingleLane b, SingleLane c) => new(a.Value * b.Value + c.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane MultiplySubtract(SingleLane a, SingleLane b, SingleLane c) => new(a.Value * b.Value - c.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane Min(SingleLane a, SingleLane b) => new(Scalar.Min(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane Max(SingleLane a, SingleLane b) => new(Scalar.Max(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane Abs(SingleLane value) => new(MathF.Abs(value.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane Sqrt(SingleLane value) => new(MathF.Sqrt(value.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane Floor(SingleLane value) => new(MathF.Floor(value.Value));

    [MethodImpl(Inline.Always)]
    public static SingleLane FlipSign(SingleLane value, SingleLane sign) =>
        new(BitConverter.SingleToInt32Bits(sign.Value) < 0 ? -value.Value : value.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane Exp2(SingleLane value) => new(MathF.Exp(Scalar.Clamp(value.Value, -100f, 100f) * 0.69314718f));

    [MethodImpl(Inline.Always)]
    public static SingleLane Log2(SingleLane value) => new(MathF.Log(value.Value) * 1.44269504f);

    [MethodImpl(Inline.Always)]
    public static SingleLane Scramble(SingleLane fraction, uint digits) =>
        new(BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(fraction.Value + 1f) ^ (int)(digits >> 9)) - 1f);

    [MethodImpl(Inline.Always)]
    public static ref float At(ref SingleLane lanes, int lane) => ref lanes.Value;
}

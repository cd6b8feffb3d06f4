using Sunlit.Imaging.Color;
using Sunlit.Java.Library.Sunflow.Maths;

namespace Sunlit.Java.Library.Sunflow.Image;

/// <summary>A colour that its methods change. Their static forms give a new one, or fill a last argument.</summary>
internal sealed class Color
{
    public static readonly Color BLACK = new(0f);
    public static readonly Color WHITE = new(1f);
    public static readonly Color GRAY = new(0.5f);
    public static readonly Color RED = new(1, 0, 0);
    public static readonly Color GREEN = new(0, 1, 0);
    public static readonly Color BLUE = new(0, 0, 1);
    public static readonly Color YELLOW = new(1, 1, 0);
    public static readonly Color CYAN = new(0, 1, 1);
    public static readonly Color MAGENTA = new(1, 0, 1);

    public Color() { }
    public Color(float grey) => Value = Rgb.Grey(grey);
    public Color(float r, float g, float b) => Value = new Rgb(r, g, b);
    public Color(Color other) => Value = other.Value;
    public Color(int packed) => setRGB(packed);
    internal Color(Rgb value) => Value = value;

    internal Rgb Value { get; private set; }

    public static Color black() => new(0f);
    public static Color white() => new(1f);
    public static Color add(Color a, Color b) => add(a, b, new Color());
    public static Color add(Color a, Color b, Color result) => result.Set(a.Value + b.Value);
    public static Color sub(Color a, Color b) => sub(a, b, new Color());
    public static Color sub(Color a, Color b, Color result) => result.Set(a.Value - b.Value);
    public static Color mul(Color a, Color b) => mul(a, b, new Color());
    public static Color mul(Color a, Color b, Color result) => result.Set(a.Value * b.Value);
    public static Color mul(float factor, Color color) => mul(factor, color, new Color());
    public static Color mul(float factor, Color color, Color result) => result.Set(color.Value * factor);
    public static Color div(Color a, Color b) => div(a, b, new Color());
    public static Color div(Color a, Color b, Color result) =>
        result.set(a.Value.R / b.Value.R, a.Value.G / b.Value.G, a.Value.B / b.Value.B);
    public static Color blend(Color a, Color b, float share) => blend(a, b, share, new Color());
    public static Color blend(Color a, Color b, float share, Color result) => result.Set(Rgb.Mix(a.Value, b.Value, share));
    public static Color blend(Color a, Color b, Color share) => blend(a, b, share, new Color());
    public static Color blend(Color a, Color b, Color share, Color result) =>
        result.Set(a.Value * (Rgb.White - share.Value) + b.Value * share.Value);

    public static bool hasContrast(Color a, Color b, float threshold) =>
        a.getRGB().Zip(b.getRGB()).Any(pair => Math.Abs(pair.First - pair.Second) / (pair.First + pair.Second) > threshold);

    public Color copy() => new(Value);
    public Color set(float r, float g, float b) => Set(new Rgb(r, g, b));
    public Color set(Color other) => Set(other.Value);
    public Color setRGB(int packed) => set((packed >> 16 & 255) / 255f, (packed >> 8 & 255) / 255f, (packed & 255) / 255f);
    public Color add(Color other) => add(this, other, this);
    public Color sub(Color other) => sub(this, other, this);
    public Color mul(Color other) => mul(this, other, this);
    public Color mul(float factor) => mul(factor, this, this);
    public Color div(Color other) => div(this, other, this);
    public Color madd(float factor, Color other) => Set(Value + other.Value * factor);
    public Color madd(Color factor, Color other) => Set(Value + other.Value * factor.Value);
    public Color exp() => Map(MathF.Exp);
    public Color opposite() => Set(Rgb.White - Value);
    public Color clamp(float lowest, float highest) => Map(channel => MathUtils.clamp(channel, lowest, highest));
    public Color toLinear() => Map(Srgb.Decode);
    public Color toNonLinear() => Map(Srgb.Encode);
    public Color constrainRGB() => Set(Value - Rgb.Grey(Math.Min(0, getMin())));
    public bool isBlack() => getMax() <= 0;
    public bool isWhite() => getMin() >= 1;
    public bool isNan() => getRGB().Any(float.IsNaN);
    public bool isInf() => getRGB().Any(float.IsInfinity);
    public float getLuminance() => Value.Luminance;
    public float getMin() => MathUtils.min(Value.R, Value.G, Value.B);
    public float getMax() => MathUtils.max(Value.R, Value.G, Value.B);
    public float getAverage() => (Value.R + Value.G + Value.B) / 3f;
    public float[] getRGB() => [Value.R, Value.G, Value.B];
    public int toRGB() => ToByte(Value.R) << 16 | ToByte(Value.G) << 8 | ToByte(Value.B);
    public int toRGBA(float alpha) => ToByte(alpha) << 24 | toRGB();
    public override string ToString() => $"({string.Join(", ", getRGB().Select(channel => NumberText.Fixed(channel, 3, grouped: false)))})";

    private static int ToByte(float channel) => Math.Clamp((int)(channel * 255 + 0.5f), 0, 255);

    private Color Map(Func<float, float> change) => set(change(Value.R), change(Value.G), change(Value.B));

    private Color Set(Rgb value)
    {
        Value = value;
        return this;
    }
}

using System.Numerics;

namespace Sunlit.Imaging.Color;

/// <summary>A linear colour space, by the CIE x and y of its red, green, blue and white.</summary>
internal readonly record struct Primaries(Vector2 Red, Vector2 Green, Vector2 Blue, Vector2 White)
{
    /// <summary>Programs round the standard's figures in different ways.</summary>
    private const float SameWithin = 0.001f;

    public static Primaries Srgb => new(new(0.64f, 0.33f), new(0.3f, 0.6f), new(0.15f, 0.06f), new(0.3127f, 0.329f));

    public bool IsSrgb =>
        (Red - Srgb.Red).Length() + (Green - Srgb.Green).Length() + (Blue - Srgb.Blue).Length()
            + (White - Srgb.White).Length() < SameWithin;

    private static ColorMatrix Bradford =>
        new(new(0.8951f, 0.2664f, -0.1614f), new(-0.7502f, 1.7135f, 0.0367f), new(0.0389f, -0.0685f, 1.0296f));

    private Vector3 WhiteXyz => Xyz(White) / White.Y;

    public ColorMatrix ToXyz()
    {
        ColorMatrix unscaled = new ColorMatrix(Xyz(Red), Xyz(Green), Xyz(Blue)).Transposed;
        return unscaled * ColorMatrix.Scaling(unscaled.Inverse * WhiteXyz);
    }

    /// <summary>White stays white, by Bradford's adaptation. XYZ itself, whose blue lies at the origin, has no white to adapt.</summary>
    public ColorMatrix ToSrgb()
    {
        Vector3 gain = Blue == Vector2.Zero ? Vector3.One : Bradford * Srgb.WhiteXyz / (Bradford * WhiteXyz);
        return Srgb.ToXyz().Inverse * Bradford.Inverse * ColorMatrix.Scaling(gain) * Bradford * ToXyz();
    }

    private static Vector3 Xyz(Vector2 color) => new(color, 1 - color.X - color.Y);
}

using System.Numerics;

namespace Sunlit.Imaging.Color;

/// <summary>A linear map between colour spaces, by rows.</summary>
internal readonly record struct ColorMatrix(Vector3 First, Vector3 Second, Vector3 Third)
{
    public static ColorMatrix RgbToXyz => new(
        new(0.4123865f, 0.3575915f, 0.1804506f),
        new(0.2126367f, 0.7151831f, 0.0721802f),
        new(0.0193306f, 0.1191971f, 0.9503730f));

    public static ColorMatrix XyzToRgb => new(
        new(3.2410042f, -1.5373994f, -0.4986161f),
        new(-0.9692241f, 1.8759298f, 0.0415542f),
        new(0.0556394f, -0.2040111f, 1.0571486f));

    public ColorMatrix Transposed =>
        new(new(First.X, Second.X, Third.X), new(First.Y, Second.Y, Third.Y), new(First.Z, Second.Z, Third.Z));

    public ColorMatrix Inverse =>
        new ColorMatrix(Vector3.Cross(Second, Third), Vector3.Cross(Third, First), Vector3.Cross(First, Second)).Transposed
        * Scaling(new Vector3(1 / Vector3.Dot(First, Vector3.Cross(Second, Third))));

    public static ColorMatrix Scaling(Vector3 gain) => new(gain * Vector3.UnitX, gain * Vector3.UnitY, gain * Vector3.UnitZ);

    public static ColorMatrix operator *(in ColorMatrix after, in ColorMatrix before) =>
        new(before.Transposed * after.First, before.Transposed * after.Second, before.Transposed * after.Third);

    public static Vector3 operator *(in ColorMatrix matrix, Vector3 color) =>
        new(Vector3.Dot(matrix.First, color), Vector3.Dot(matrix.Second, color), Vector3.Dot(matrix.Third, color));
}

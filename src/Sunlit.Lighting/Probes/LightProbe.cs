using System.Collections.Immutable;

namespace Sunlit.Lighting.Probes;

/// <summary>The light that arrives at a point from all round, for lighting things that move.</summary>
/// <param name="Coefficients">Of the radiance, in nine real spherical harmonics: 1; y, z, x; xy, yz, 3z² − 1, xz, x² − y².</param>
/// <param name="IsBuried">It lies inside a solid, and should be left out of any blend.</param>
public sealed record LightProbe(Vec3 Position, ImmutableArray<Rgb> Coefficients, bool IsBuried)
{
    internal const int Count = 9;

    /// <summary>On a surface with this unit normal.</summary>
    public Rgb Irradiance(Vec3 normal)
    {
        Rgb sum = Rgb.Black;
        for (int index = 0; index < Count; index++)
            sum += Coefficients[index] * (CosineLobe(index) * Harmonic(index, normal));
        return sum;
    }

    /// <summary>What turns a coefficient of radiance into one of irradiance (Ramamoorthi and Hanrahan 2001).</summary>
    internal static float CosineLobe(int index) => index switch { 0 => MathF.PI, < 4 => 2f * MathF.PI / 3f, _ => MathF.PI / 4f };

    internal static float Harmonic(int index, Vec3 way) => index switch
    {
        0 => 0.2820948f,
        1 => 0.4886025f * way.Y,
        2 => 0.4886025f * way.Z,
        3 => 0.4886025f * way.X,
        4 => 1.0925484f * way.X * way.Y,
        5 => 1.0925484f * way.Y * way.Z,
        6 => 0.3153916f * (3f * way.Z * way.Z - 1f),
        7 => 1.0925484f * way.X * way.Z,
        _ => 0.5462742f * (way.X * way.X - way.Y * way.Y),
    };
}

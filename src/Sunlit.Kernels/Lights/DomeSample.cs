namespace Sunlit.Kernels.Lights;

/// <summary>A direction towards the sky, and its radiance divided by the density with which such directions were chosen.</summary>
internal readonly record struct DomeSample(Vec3 Direction, Rgb Weight)
{
    public const int Words = 6;
}

namespace Sunlit.Kernels.Textures;

/// <summary>Signed gradient noise, after Perlin, "Improving Noise" (2002), with its exact gradient.</summary>
internal static class PerlinNoise
{
    [MethodImpl(Inline.Never)]
    public static float Evaluate<TScene>(TScene scene, Table<int> permutation, Vec3 point, out Vec3 gradient) where TScene : struct, ITables
    {
        Vec3 cell = new(MathF.Floor(point.X), MathF.Floor(point.Y), MathF.Floor(point.Z)), inside = point - cell;
        Vec3 fade = new(Fade(inside.X), Fade(inside.Y), Fade(inside.Z));
        Vec3 fadeSlope = new(FadeSlope(inside.X), FadeSlope(inside.Y), FadeSlope(inside.Z));
        float value = 0f;
        gradient = Vec3.Zero;
        for (int corner = 0; corner < 8; corner++)
        {
            int i = corner & 1, j = corner >> 1 & 1, k = corner >> 2;
            int hash = scene.At(permutation, ((int)cell.X + i) & 255);
            hash = scene.At(permutation, (hash + (int)cell.Y + j) & 255);
            Vec3 slope = LatticeSlope(scene.At(permutation, (hash + (int)cell.Z + k) & 255) & 15);
            float height = Vec3.Dot(slope, inside - new Vec3(i, j, k));
            float x = i == 0 ? 1f - fade.X : fade.X, y = j == 0 ? 1f - fade.Y : fade.Y, z = k == 0 ? 1f - fade.Z : fade.Z;
            value += x * y * z * height;
            gradient += slope * (x * y * z)
                + new Vec3(
                    (2 * i - 1) * fadeSlope.X * y * z, (2 * j - 1) * fadeSlope.Y * x * z, (2 * k - 1) * fadeSlope.Z * x * y) * height;
        }
        return value;
    }

    private static float Fade(float t) => t * t * t * (t * (6f * t - 15f) + 10f);

    private static float FadeSlope(float t) => 30f * t * t * (t - 1f) * (t - 1f);

    /// <summary>The twelve edges of a cube, and four of them again, in Sunflow's order, which is not quite Perlin's.</summary>
    private static Vec3 LatticeSlope(int number)
    {
        int edge = number < 12 ? number : number < 14 ? number - 12 : number - 5 + (number & 1);
        float first = (edge & 1) == 0 ? 1f : -1f, second = (edge & 2) == 0 ? 1f : -1f;
        return edge < 4 ? new Vec3(first, second, 0f) : edge < 8 ? new Vec3(first, 0f, second) : new Vec3(0f, first, second);
    }
}

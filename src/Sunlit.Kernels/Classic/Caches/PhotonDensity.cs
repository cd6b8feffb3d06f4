using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Caches;

/// <summary>
/// Estimates irradiance from the photons nearest a point. A heap of the nearest would need memory for every GPU thread, so this
/// searches for the radius that holds about as many as are wanted, which takes two or three sweeps.
/// </summary>
internal static class PhotonDensity
{
    private const int FewestPhotons = 8;
    private const int MostSweeps = 8;

    // Photons further than this share of the radius from the tangent plane lie on another surface.
    private const float Slab = 0.25f;

    /// <param name="filter">The k of the cone filter, or 0 for none.</param>
    [MethodImpl(Inline.Never)]
    public static Rgb Irradiance<TScene>(TScene scene, in PhotonMapData map, Vec3 position, Vec3 normal, float filter)
        where TScene : struct, ISceneView
    {
        if (map.Tree.Length == 0)
            return Rgb.Black;
        float widest = map.Radius * map.Radius, squared = Scalar.Min(widest, FirstGuess(scene, map, position));
        float tooNarrow = 0f, tooWide = float.MaxValue;
        for (int sweep = 1; ; sweep++)
        {
            Rgb power = Sweep(scene, map, position, normal, squared, filter, out int count);
            bool isEnough = count >= 0.9f * map.Gather || squared >= widest;
            if ((isEnough && count <= 1.15f * map.Gather + 1f) || sweep == MostSweeps)
            {
                float kept = filter > 0f ? 1f - 2f / (3f * filter) : 1f;
                return count < FewestPhotons ? Rgb.Black : power / (Scalar.Pi * squared * kept);
            }
            tooNarrow = isEnough ? tooNarrow : squared;
            tooWide = isEnough ? squared : tooWide;
            float next = squared * (map.Gather + 1f) / (count + 1f);
            squared = Scalar.Min(widest, next > tooNarrow && next < tooWide ? next : 0.5f * (tooNarrow + tooWide));
        }
    }

    /// <summary>A squared radius from the density of the nearest subtree that has enough photons, taken as lying on a surface.</summary>
    private static float FirstGuess<TScene>(TScene scene, in PhotonMapData map, Vec3 position) where TScene : struct, ISceneView
    {
        int index = 0;
        while (!scene.At(map.Tree, index).IsLeaf(index) && scene.At(map.Tree, index).Count > map.Gather)
        {
            int second = scene.At(map.Tree, index + 1).Skip;
            index = scene.At(map.Tree, index + 1).DistanceSquared(position) <= scene.At(map.Tree, second).DistanceSquared(position)
                ? index + 1
                : second;
        }
        ref readonly SkipNode node = ref scene.At(map.Tree, index);
        Vec3 size = node.Box.Max - node.Box.Min;
        float area = size.X * size.Y + size.Y * size.Z + size.Z * size.X;
        return node.DistanceSquared(position) + area * map.Gather / (Scalar.Pi * node.Count) + 1e-8f * map.Radius * map.Radius;
    }

    [MethodImpl(Inline.Never)]
    private static Rgb Sweep<TScene>(
        TScene scene, in PhotonMapData map, Vec3 position, Vec3 normal, float squared, float filter, out int count)
        where TScene : struct, ISceneView
    {
        float radius = MathF.Sqrt(squared), fade = filter > 0f ? 1f / (filter * radius) : 0f;
        Rgb sum = Rgb.Black;
        int found = 0;
        for (int index = 0; index < map.Tree.Length;)
        {
            ref readonly SkipNode node = ref scene.At(map.Tree, index);
            if (node.DistanceSquared(position) > squared)
            {
                index = node.Skip;
                continue;
            }
            for (int item = node.First, end = node.IsLeaf(index) ? item + node.Count : item; item < end; item++)
            {
                ref readonly Photon photon = ref scene.At(map.Photons, item);
                Vec3 offset = photon.Position - position;
                float distanceSquared = offset.LengthSquared;
                if (distanceSquared > squared)
                    continue;
                found++;
                if (Vec3.Dot(photon.Direction, normal) < -0.001f && MathF.Abs(Vec3.Dot(offset, normal)) < Slab * radius)
                    sum += photon.Power * (1f - fade * MathF.Sqrt(distanceSquared));
            }
            index++;
        }
        count = found;
        return sum;
    }
}

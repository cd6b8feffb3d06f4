using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Caches;

/// <summary>Reads the radiance of a surface from the global photon map.</summary>
internal static class GlobalMap
{
    /// <summary>The cosine of 10°, within which normals share a pool.</summary>
    public const float PoolAgreement = 0.98480775f;

    // A quarter of a leaf's diagonal, squared.
    private const float NearEnough = 1f / 16f;

    [MethodImpl(Inline.Never)]
    public static Rgb Radiance<TScene>(TScene scene, in Vec3 position, in Vec3 normal) where TScene : struct, ISceneView
    {
        ref readonly PhotonMapData map = ref scene.Data.Gi.GlobalMap;
        if (map.Kind == PhotonMapKind.Tree)
            return NearestSite(scene, map, position, normal);
        if (map.Kind == PhotonMapKind.None || !map.GridBounds.Contains(position))
            return Rgb.Black;
        Vec3 cell = CellOf(map, position);
        int pool = FindPool(scene, map, (int)cell.X, (int)cell.Y, (int)cell.Z, normal);
        return pool >= 0 ? scene.At(map.Pools, pool).Radiance : Estimate(scene, map, (int)cell.X, (int)cell.Y, (int)cell.Z, normal);
    }

    public static Vec3 CellOf(in PhotonMapData map, Vec3 position)
    {
        Vec3 offset = position - map.GridBounds.Min;
        return new Vec3(offset.X * map.CellsPerUnit.X, offset.Y * map.CellsPerUnit.Y, offset.Z * map.CellsPerUnit.Z);
    }

    /// <summary>Where the search for a cell begins, in a table whose length is a power of two.</summary>
    public static int Slot(int x, int y, int z, int length) => (int)Sequence.Hash((uint)(x * 73856093 + y), (uint)z) & (length - 1);

    /// <summary>Sums a block of cells 1, 3 or 5 wide: the smallest that has enough photons.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Estimate<TScene>(TScene scene, in PhotonMapData map, int x, int y, int z, Vec3 normal)
        where TScene : struct, ISceneView
    {
        Rgb power = Rgb.Black, diffuse = Rgb.Black;
        int photons = 0, colors = 0, width = -1;
        bool hasOwnPool = false;
        for (int ring = 0; ring < 3 && (ring == 0 || photons < map.Gather); ring++)
        {
            width += 2;
            for (int cell = 0; cell < width * width * width; cell++)
            {
                int dx = cell % width - ring, dy = cell / width % width - ring, dz = cell / (width * width) - ring;
                bool isNew = dx == ring || dx == -ring || dy == ring || dy == -ring || dz == ring || dz == -ring;
                int index = isNew ? FindPool(scene, map, x + dx, y + dy, z + dz, normal) : -1;
                if (index < 0)
                    continue;
                ref readonly PhotonPool pool = ref scene.At(map.Pools, index);
                power += pool.Power;
                photons += pool.Count;
                if (hasOwnPool)
                    continue;
                diffuse += pool.Diffuse / pool.Count;
                colors++;
                hasOwnPool = ring == 0;
            }
        }
        float side = width * map.CellSize;
        return colors == 0 ? Rgb.Black : power * diffuse / (Scalar.Pi * side * side * colors);
    }

    [MethodImpl(Inline.Never)]
    private static int FindPool<TScene>(TScene scene, in PhotonMapData map, int x, int y, int z, Vec3 normal)
        where TScene : struct, ISceneView
    {
        for (
            int slot = Slot(x, y, z, map.Cells.Length); scene.At(map.Cells, slot).PoolCount > 0; slot = (slot + 1) & (map.Cells.Length - 1))
        {
            ref readonly PhotonCell cell = ref scene.At(map.Cells, slot);
            for (int pool = 0; cell.X == x && cell.Y == y && cell.Z == z && pool < cell.PoolCount; pool++)
            {
                if (Vec3.Dot(scene.At(map.Pools, cell.FirstPool + pool).Normal, normal) > PoolAgreement)
                    return cell.FirstPool + pool;
            }
        }
        return -1;
    }

    /// <summary>The radiance worked out beforehand at the nearest site that faces the same way (Christensen 1999).</summary>
    private static Rgb NearestSite<TScene>(TScene scene, in PhotonMapData map, in Vec3 position, in Vec3 normal)
        where TScene : struct, ISceneView
    {
        if (map.Tree.Length == 0)
            return Rgb.Black;

        // The nearest leaf comes first, so that the sweep which follows has a tight bound.
        int leaf = 0;
        while (!scene.At(map.Tree, leaf).IsLeaf(leaf))
        {
            int second = scene.At(map.Tree, leaf + 1).Skip;
            float lead = scene.At(map.Tree, second).DistanceSquared(position) - scene.At(map.Tree, leaf + 1).DistanceSquared(position);

            // By the sign bit, since a branch here is a coin toss.
            leaf += 1 + ((second - leaf - 1) & (BitConverter.SingleToInt32Bits(lead) >> 31));
        }
        float nearest = map.Radius * map.Radius;
        Rgb radiance = Rgb.Black;
        SearchLeaf(scene, map, scene.At(map.Tree, leaf), position, normal, ref nearest, ref radiance);

        // Sites are estimates over a far wider area than a leaf's, so one this near serves as well as the very nearest.
        Bounds box = scene.At(map.Tree, leaf).Box;
        if (nearest < Scalar.Min(map.Radius * map.Radius, NearEnough * (box.Max - box.Min).LengthSquared))
            return radiance;
        for (int index = 0; index < map.Tree.Length;)
        {
            ref readonly SkipNode node = ref scene.At(map.Tree, index);
            bool isClose = node.DistanceSquared(position) < nearest;
            if (isClose && node.IsLeaf(index) && index != leaf)
                SearchLeaf(scene, map, node, position, normal, ref nearest, ref radiance);
            index = isClose ? index + 1 : node.Skip;
        }
        return radiance;
    }

    private static void SearchLeaf<TScene>(
        TScene scene, in PhotonMapData map, in SkipNode leaf, in Vec3 position, in Vec3 normal, ref float nearest, ref Rgb radiance)
        where TScene : struct, ISceneView
    {
        for (int item = leaf.First; item < leaf.First + leaf.Count; item++)
        {
            ref readonly Photon site = ref scene.At(map.Photons, item);
            float squared = (site.Position - position).LengthSquared;
            if (squared < nearest && Vec3.Dot(site.Direction, normal) > 0.9f)
            {
                nearest = squared;
                radiance = site.Power;
            }
        }
    }
}

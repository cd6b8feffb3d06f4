using System.Numerics;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Gi;
using PhotonMapKind = Sunlit.Kernels.Classic.Tables.PhotonMapKind;

namespace Sunlit.Rendering.Classic.Photons;

/// <summary>Builds the global photon map that pools photons by cell and normal. Only cells that have photons take memory.</summary>
internal static class PhotonGrid
{
    public static PhotonMapData Build(Landing[] landings, GlobalPhotonMap settings, CompiledScene scene, Workers workers)
    {
        Bounds bounds = scene.Summary.Bounds.IsEmpty ? default : scene.Summary.Bounds;
        bounds = bounds.Grown(Math.Max(0.1f * scene.Data.Geometry.Lift, 1e-5f * bounds.Size.LargestMagnitude));
        float Edge(float extent) => extent / Math.Clamp(MathF.Round(extent / settings.Radius), 1f, 1 << 20);
        Vec3 cell = new(Edge(bounds.Size.X), Edge(bounds.Size.Y), Edge(bounds.Size.Z));
        var map = new PhotonMapData
        {
            Kind = PhotonMapKind.Grid,
            Gather = settings.Gather,
            GridBounds = bounds,
            CellsPerUnit = new Vec3(1f / cell.X, 1f / cell.Y, 1f / cell.Z),
            CellSize = (cell.X + cell.Y + cell.Z) / 3f,
        };

        Dictionary<(int X, int Y, int Z), List<PhotonPool>> pooled = Pool(landings, map);
        var cells = new PhotonCell[BitOperations.RoundUpToPowerOf2((uint)(2 * pooled.Count + 1))];
        List<PhotonPool> all = [];
        foreach (((int x, int y, int z), List<PhotonPool> own) in pooled)
        {
            int slot = GlobalMap.Slot(x, y, z, cells.Length);
            while (cells[slot].PoolCount > 0)
                slot = (slot + 1) % cells.Length;
            cells[slot] = new PhotonCell(x, y, z, all.Count, own.Count);
            all.AddRange(own);
        }
        PhotonPool[] pools = [.. all];
        (map.Cells, map.Pools) = (scene.Tables.Add(cells), scene.Tables.Add(pools));

        using CpuWorker worker = scene.CreateWorker();
        var radiance = new Rgb[pools.Length];
        workers.ForPieces(cells.Length, 4096, (first, end) =>
        {
            foreach (PhotonCell own in cells.AsSpan(first..end))
            {
                for (int pool = own.FirstPool; pool < own.FirstPool + own.PoolCount; pool++)
                    radiance[pool] = GlobalMap.Estimate(worker.Device, map, own.X, own.Y, own.Z, pools[pool].Normal);
            }
        });
        for (int pool = 0; pool < pools.Length; pool++)
            pools[pool] = pools[pool] with { Radiance = radiance[pool] };
        return map;
    }

    private static Dictionary<(int, int, int), List<PhotonPool>> Pool(Landing[] landings, in PhotonMapData map)
    {
        Dictionary<(int, int, int), List<PhotonPool>> cells = [];
        foreach (Landing landing in landings)
        {
            if (!map.GridBounds.Contains(landing.Position))
                continue;
            Vec3 place = GlobalMap.CellOf(map, landing.Position);
            (int, int, int) key = ((int)place.X, (int)place.Y, (int)place.Z);
            if (!cells.TryGetValue(key, out List<PhotonPool>? pools))
                cells[key] = pools = new List<PhotonPool>(1);
            int index = 0;
            while (index < pools.Count && Vec3.Dot(pools[index].Normal, landing.Normal) <= GlobalMap.PoolAgreement)
                index++;
            if (index == pools.Count)
                pools.Add(new PhotonPool { Normal = landing.Normal });
            PhotonPool pool = pools[index];
            pools[index] =
                pool with { Power = pool.Power + landing.Power, Diffuse = pool.Diffuse + landing.Diffuse, Count = pool.Count + 1 };
        }
        return cells;
    }
}

using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Gi;
using PhotonMapKind = Sunlit.Kernels.Classic.Tables.PhotonMapKind;

namespace Sunlit.Rendering.Classic.Photons;

/// <summary>Makes the photon maps and virtual lights that a scene asks for. They are made on the CPU, for any device.</summary>
internal static class PhotonMaps
{
    private const int LeafSize = 8;

    public static PhotonMapData Caustics(CausticPhotonMap map, CompiledScene scene, PhotonTracer tracer)
    {
        Photon[] photons = tracer.Trace(PhotonPass.Caustic, map.Emit, 0, ToPhoton);
        return scene.PhotonSources.Count == 0
            ? default
            : TreeOver(photons, map.Gather, Reach(photons, map.Gather, map.Radius), scene, tracer.Workers) with { Filter = map.Filter };
    }

    public static PhotonMapData Global(GlobalPhotonMap map, CompiledScene scene, PhotonTracer tracer)
    {
        Landing[] landings = tracer.Trace(PhotonPass.Global, map.Emit, 0, landing => landing);
        return map.Kind == Scenes.Gi.PhotonMapKind.Grid
            ? PhotonGrid.Build(landings, map, scene, tracer.Workers)
            : Sites(landings, map, scene, tracer.Workers);
    }

    public static Table<VirtualLight> VirtualLights(InstantGi engine, CompiledScene scene, PhotonTracer tracer)
    {
        VirtualLight ToLight(Landing landing) => new(
            landing.Position + landing.Normal * Locator.LiftAt(
                scene.Data.Geometry.Lift, landing.Position, landing.Normal, 0f), landing.Normal, landing.Power * 0.25f);
        var sets = new VirtualLight[scene.Data.Gi.Sets][];
        int longest = 0;
        for (int set = 0; set < sets.Length; set++)
        {
            // In a tree's order, every nth light is an even share of them.
            sets[set] = tracer.Trace(PhotonPass.VirtualLights, Math.Max(0, engine.Samples), (uint)set, ToLight);
            SkipTree.Build(sets[set], 1, light => new Bounds(light.Position, light.Position));
            longest = Math.Max(longest, sets[set].Length);
        }
        var table = new VirtualLight[checked(longest * sets.Length)];
        for (int set = 0; set < sets.Length; set++)
            sets[set].CopyTo(table, set * longest);
        return scene.Tables.Add(table);
    }

    private static Photon ToPhoton(Landing landing) => new(landing.Position, landing.Direction, landing.Power);

    /// <summary>
    /// Sunflow cuts the radius by the photons' power. The units do not match, but the blur of its caustics comes from it.
    /// </summary>
    private static float Reach(Photon[] photons, int gather, float radius)
    {
        float brightest = 0f;
        foreach (Photon photon in photons)
            brightest = Math.Max(brightest, photon.Power.Largest);
        return Math.Min(radius, 1.4f * MathF.Sqrt(gather * brightest));
    }

    private static PhotonMapData TreeOver(Photon[] photons, int gather, float radius, CompiledScene scene, Workers workers) => new()
    {
        Kind = PhotonMapKind.Tree,
        Tree = scene.Tables.Add(SkipTree.Build(photons, LeafSize, photon => new Bounds(photon.Position, photon.Position), workers)),
        Photons = scene.Tables.Add(photons),
        Gather = Math.Max(1, gather),
        Radius = radius,
    };

    /// <summary>Works out the radiance at every fourth photon, and keeps only that.</summary>
    private static PhotonMapData Sites(Landing[] landings, GlobalPhotonMap map, CompiledScene scene, Workers workers)
    {
        int tablesBefore = scene.Tables.Count;

        // Neighbours in a tree's order are neighbours in space, which spreads the sites evenly and keeps the search in the cache.
        SkipTree.Build(landings, 4, landing => new Bounds(landing.Position, landing.Position), workers);
        Photon[] photons = Array.ConvertAll(landings, ToPhoton);
        PhotonMapData all = TreeOver(photons, map.Gather, Reach(photons, map.Gather, map.Radius), scene, workers);
        var sites = new Photon[(landings.Length + 3) / 4];
        using (CpuWorker worker = scene.CreateWorker())
        {
            workers.ForPieces(sites.Length, 1024, (first, end) =>
            {
                for (int site = first; site < end; site++)
                {
                    Landing landing = landings[4 * site];
                    Rgb irradiance = PhotonDensity.Irradiance(worker.Device, all, landing.Position, landing.Normal, filter: 0f);
                    sites[site] = new Photon(landing.Position, landing.Normal, irradiance * landing.Diffuse * Scalar.InversePi);
                }
            });
        }
        scene.Tables.Truncate(tablesBefore);
        return TreeOver(sites, map.Gather, Reach(photons, Math.Max(1, map.Gather / 4), map.Radius), scene, workers);
    }
}

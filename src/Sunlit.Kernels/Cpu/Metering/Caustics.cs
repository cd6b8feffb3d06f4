using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Metering;

/// <summary>
/// Follows photons from lights of no size. No path from a target can find such a light in a mirror or through smooth glass, so just
/// the photons whose first scattering is sharp are kept; <see cref="Gathering"/> finds all other light.
/// </summary>
/// <param name="firstTarget">What is added to an instance's number to give its target.</param>
internal sealed class Caustics(
    in PhysicalData data, TableStore store, IPathPlugins? plugins, SpectralTables tables, BandSums sums, SensorDiscs sensors,
        int firstTarget)
    : BandPaths(data, store, plugins, tables, sums)
{
    private readonly (float Power, bool HasTurned)[] _photons = new (float, bool)[Size];
    private readonly List<SensorDisc> _crossed = [];

    public void Add(Vec3 origin, Vec3 direction, Basis light, Rgb power, uint seed, uint index)
    {
        int slot = Start(origin, direction, Hit.Miss, seed, index);
        Fold(slot, light, power);
        _photons[slot] = (LevelOf(slot), false);
        LevelOf(slot) = 1f;
    }

    public override void Shade(ShadingKey key, ref Vertex<VectorLanes> vertex)
    {
        ref Arrivals<VectorLanes> hits = ref vertex.Site.Hit;
        foreach (int lane in Each(hits.Alive))
            Sense(key.IsMiss, ref hits, lane);
        if (key.IsMiss)
            return;

        ref readonly PrincipledData material = ref Wave.At(Wave.Data.Materials, key.Material);
        RgbLanes<VectorLanes> passed = Arrive(key, material, ref vertex), albedo = default;
        Bounce<VectorLanes> bounce = default;
        if (material.Has(Parts.Scattering))
        {
            BuildLobes(material, ref vertex);
            albedo = Albedo(material, ref vertex);
            bounce = Sample(ref vertex);
        }
        // Radiance changes with the index of refraction, and power does not.
        if (material.Has(Parts.Solid))
            bounce.Weight *= VectorLanes.Select(vertex.Through(bounce.Direction), vertex.Lobes.Solid.Ratio * vertex.Lobes.Solid.Ratio, 1f);

        int meets = VectorLanes.Bits(vertex.Meets), turns = meets & ~VectorLanes.Bits(bounce.Unbent);
        foreach (int lane in Each(hits.Alive))
        {
            int slot = hits.Path.State.Slot.Get(lane), instance = hits.HitOf(lane).Instance;
            ref (float Power, bool HasTurned) photon = ref _photons[slot];
            bool leavesIt = material.Has(Parts.Solid) && VectorLanes.At(ref vertex.Site.Facing, lane) < 0f;
            Rgb inside = leavesIt ? passed.Get(lane) : Rgb.White;
            Fold(slot, Tables.Smooth, leavesIt ? Rgb.White : passed.Get(lane));
            if (photon.HasTurned && (meets >> lane & 1) != 0 && instance >= Tables.LightSurfaces.Length)
            {
                Basis surface = Tables.Materials[key.Material];
                Sums.Add(
                    firstTarget + instance, BandsOf(slot), photon.Power * LevelOf(slot), surface, albedo.Get(lane), Tables.Smooth, inside);
            }
            Fold(slot, Tables.Smooth, inside);
            if (photon.HasTurned || (turns >> lane & 1) == 0)
                continue;
            photon.HasTurned = true;
            if (VectorLanes.At(ref bounce.Density, lane) > 0f)
                bounce.Weight.Set(lane, Rgb.Black);
        }
        Leave(key, Tables.Materials[key.Material], bounce, ref vertex);
    }

    private void Sense(bool isEndless, ref Arrivals<VectorLanes> hits, int lane)
    {
        int slot = hits.Path.State.Slot.Get(lane);
        if (!_photons[slot].HasTurned)
            return;
        float length = isEndless ? Scalar.Unlimited : VectorLanes.At(ref hits.Distance, lane);
        sensors.Cross(hits.Path.Origin.Get(lane), hits.Path.Direction.Get(lane), length, _crossed);
        foreach (SensorDisc disc in _crossed)
        {
            float irradiance = _photons[slot].Power * LevelOf(slot) / (Scalar.Pi * disc.Radius * disc.Radius);
            Sums.Add(disc.Target, BandsOf(slot), irradiance, null, default, Tables.Smooth, Rgb.White);
        }
    }
}

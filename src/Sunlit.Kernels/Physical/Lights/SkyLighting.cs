using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lights;

/// <summary>Reads and samples a <see cref="SkyMap"/>.</summary>
internal static class SkyLighting<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    // The solid angle of the whole map, if every row were as wide as the horizon.
    private const float MapArea = 2f * Scalar.Pi * Scalar.Pi;

    /// <summary>Where a direction lies on the map.</summary>
    internal struct Place
    {
        public TLane U;
        public TLane V;

        /// <summary>Of the angle from straight up.</summary>
        public TLane Sine;
    }

    [MethodImpl(Inline.Never)]
    public static void Find(TScene scene, in Vec3Lanes<TLane> direction, out Place place)
    {
        ref readonly Frame axes = ref scene.Data.Sky.Axes;
        TLane x = direction.Dot(axes.U), z = direction.Dot(axes.W);
        place.Sine = TLane.Sqrt(TLane.MultiplyAdd(x, x, z * z));
        Turn(place.Sine, direction.Dot(axes.V), out TLane down);
        Turn(TLane.Abs(z), x, out TLane round);
        place.U = 0.5f + TLane.FlipSign(round, z);
        place.V = down + down;
    }

    [MethodImpl(Inline.Always)]
    public static void Radiance(TScene scene, in Place place, out RgbLanes<TLane> radiance) =>
        ImageLookup<TScene, TLane>.Sky(scene, scene.Data.Sky, place.U, place.V, out radiance);

    /// <summary>The class of a receiver's normal.</summary>
    [MethodImpl(Inline.Never)]
    public static void Classify(in Vec3Lanes<TLane> normal, out WordLanes<TLane> kind)
    {
        const float half = (SkyMap.NormalGrid - 1) / 2f;
        TLane sum = TLane.Abs(normal.X) + TLane.Abs(normal.Y) + TLane.Abs(normal.Z), scale = half / sum;
        TLane x = normal.X * scale, z = normal.Z * scale, fold = TLane.Max(-normal.Y * scale, 0f);
        TLane column = TLane.Floor(x + TLane.FlipSign(fold, x) + (half + 0.5f)),
            row = TLane.Floor(z + TLane.FlipSign(fold, z) + (half + 0.5f));
        kind = WordLanes<TLane>.Truncate(
            TLane.Select((sum > 0.5f) & (sum < 2f), TLane.MultiplyAdd(row, SkyMap.NormalGrid, column), SkyMap.Classes - 1));
    }

    [MethodImpl(Inline.Never)]
    public static void Sample(TScene scene, in WordLanes<TLane> kind, in SquareLanes<TLane> random, out LightSample<TLane> sample)
    {
        ref readonly SkyMap sky = ref scene.Data.Sky;
        TLane scaled = random.X * SkyMap.Tickets, ticket = TLane.Floor(scaled);
        WordLanes<TLane> winner =
            Gather<TScene, TLane>.Words(scene, sky.Winners, kind * SkyMap.Tickets + WordLanes<TLane>.Truncate(ticket));
        Gather<TScene, TLane>.Rows(scene, sky.Cells, winner & 0xFFFFu, 0, out RowLanes<TLane> box);
        TLane density = (winner >> 16).ToFloat() / (SkyMap.Tickets * box.Z * box.W);
        Place place;
        place.U = TLane.MultiplyAdd(scaled - ticket, box.Z, box.X);
        place.V = TLane.MultiplyAdd(random.Y, box.W, box.Y);
        Aim(sky.Axes, place.U, place.V, out place.Sine, out sample.Direction);
        Radiance(scene, place, out RgbLanes<TLane> radiance);
        TLane area = MapArea * TLane.Max(place.Sine, 1e-6f);
        sample.Distance = Scalar.Unlimited;
        sample.Density = density / area;
        sample.Value = radiance * TLane.Select(density > 0f, area / density, 0f);
    }

    [MethodImpl(Inline.Never)]
    public static void Density(TScene scene, in WordLanes<TLane> kind, in Place place, out TLane density)
    {
        ref readonly SkyMap sky = ref scene.Data.Sky;
        TLane x = Inside(place.U) * (2 * SkyMap.RootRows), y = Inside(place.V) * SkyMap.RootRows;
        TLane column = TLane.Floor(x), row = TLane.Floor(y);
        WordLanes<TLane> node =
            Gather<TScene, TLane>.Words(scene, sky.Nodes, WordLanes<TLane>.Truncate(TLane.MultiplyAdd(row, 2 * SkyMap.RootRows, column)));
        for (TLane inner = (node & SkyMap.Leaf).Is(0u); TLane.Any(inner); inner = (node & SkyMap.Leaf).Is(0u))
        {
            x = (x - column) * 2f;
            y = (y - row) * 2f;
            column = TLane.Floor(x);
            row = TLane.Floor(y);
            var child = WordLanes<TLane>.Select(inner, node + WordLanes<TLane>.Truncate(row + row + column), 0u);
            node = WordLanes<TLane>.Select(inner, Gather<TScene, TLane>.Words(scene, sky.Nodes, child), node);
        }

        density = Gather<TScene, TLane>.Words(scene, sky.Densities, kind * (uint)sky.Cells.Length + (node & ~SkyMap.Leaf)).Bits
            / (MapArea * TLane.Max(place.Sine, 1e-6f));
    }

    [MethodImpl(Inline.Always)]
    private static TLane Inside(TLane share) => TLane.Select(share > 0f, TLane.Min(share, SequenceLanes<TLane>.AlmostOne), 0f);

    [MethodImpl(Inline.Never)]
    private static void Aim(in Frame axes, in TLane u, in TLane v, out TLane sine, out Vec3Lanes<TLane> direction)
    {
        Trigonometry<TLane>.SineAndCosine(u - 0.5f, out TLane z, out TLane x);
        Trigonometry<TLane>.SineAndCosine(v * 0.5f, out sine, out TLane up);
        direction = ((Vec3Lanes<TLane>)axes.V * up).Plus(axes.U, x * sine).Plus(axes.W, z * sine);
    }

    /// <summary>The angle of the point (x, y) with y ≥ 0, as a share of the full circle. It is good to a third of a microradian.</summary>
    [MethodImpl(Inline.Never)]
    private static void Turn(in TLane y, in TLane x, out TLane turn)
    {
        TLane width = TLane.Abs(x), ratio = TLane.Min(width, y) / TLane.Max(TLane.Max(width, y), 1e-30f), square = ratio * ratio;
        TLane series = TLane.MultiplyAdd(square, TLane.MultiplyAdd(square, 0.0010596315f, -0.0052686596f), 0.012572979f);
        series = TLane.MultiplyAdd(square, TLane.MultiplyAdd(square, series, -0.021001803f), 0.0315077f);
        series = TLane.MultiplyAdd(square, TLane.MultiplyAdd(square, series, -0.05302406f), 0.15915425f) * ratio;
        series = TLane.Select(y > width, 0.25f - series, series);
        turn = TLane.Select(x < 0f, 0.5f - series, series);
    }
}

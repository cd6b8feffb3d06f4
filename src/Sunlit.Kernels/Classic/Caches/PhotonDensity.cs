using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Caches;

internal static class PhotonDensity
{
    /// <summary><see cref="PhotonDensity{TLane}"/> for one point.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Irradiance<TScene>(TScene scene, in PhotonMapData map, Vec3 position, Vec3 normal, float filter)
        where TScene : struct, ISceneView
    {
        PhotonDensity<SingleLane>.Estimate(scene, map, position, normal, filter, (SingleLane)1f > 0f, out RgbLanes<SingleLane> found);
        return found.Get(0);
    }
}

/// <summary>
/// Estimates irradiance from the photons nearest each point. A heap of the nearest would need memory for every lane, so this searches
/// for the radius that holds about as many as are wanted, which takes two or three sweeps. Neighbouring points sweep together.
/// </summary>
internal struct PhotonDensity<TLane> where TLane : struct, ILanes<TLane>
{
    private const int FewestPhotons = 8;
    private const int MostSweeps = 8;

    // Photons further than this share of the radius from the tangent plane lie on another surface.
    private const float Slab = 0.25f;

    private Vec3Lanes<TLane> _position;
    private Vec3Lanes<TLane> _normal;

    // The square of the radius, which is negative for a point that has its answer.
    private TLane _squared;
    private TLane _tooNarrow;
    private TLane _tooWide;
    private TLane _thickness;
    private TLane _fade;
    private TLane _count;
    private RgbLanes<TLane> _power;

    /// <param name="filter">The k of the cone filter, or 0 for none.</param>
    [MethodImpl(Inline.Never)]
    public static void Estimate<TScene>(
        TScene scene, in PhotonMapData map, in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal, float filter, TLane mask,
        out RgbLanes<TLane> irradiance)
        where TScene : struct, ISceneView
    {
        irradiance = default;
        if (map.Tree.Length == 0)
            return;
        Unsafe.SkipInit(out PhotonDensity<TLane> search);
        search._position = position;
        search._normal = normal;
        search._tooNarrow = 0f;
        search._tooWide = float.MaxValue;
        search.Guess(scene, map, mask & (search.DistanceSquared(scene.At(map.Tree, 0).Box) <= map.Radius * map.Radius));
        for (int sweep = 1; TLane.Any(search._squared >= 0f); sweep++)
        {
            search.Sweep(scene, map, filter);
            search.Judge(map, filter, sweep == MostSweeps, ref irradiance);
        }
    }

    [MethodImpl(Inline.Always)]
    private readonly TLane DistanceSquared(in Bounds box)
    {
        TLane x = _position.X - TLane.Min(TLane.Max(_position.X, box.Min.X), box.Max.X);
        TLane y = _position.Y - TLane.Min(TLane.Max(_position.Y, box.Min.Y), box.Max.Y);
        TLane z = _position.Z - TLane.Min(TLane.Max(_position.Z, box.Min.Z), box.Max.Z);
        return x * x + y * y + z * z;
    }

    /// <summary>Starts from the density of the nearest subtree that has enough photons, taken as lying on a surface.</summary>
    [MethodImpl(Inline.Never)]
    private void Guess<TScene>(TScene scene, in PhotonMapData map, TLane waiting) where TScene : struct, ISceneView
    {
        _squared = -1f;
        WordLanes<TLane> next = 0u;
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            // Each point goes down with all that are at its node, and those that turn off wait there.
            while ((TLane.Bits(waiting) >> lane & 1) != 0)
            {
                int index = next.Get(lane);
                TLane here = waiting & next.Is((uint)index);
                ref readonly SkipNode node = ref scene.At(map.Tree, index);
                if (node.IsLeaf(index) || node.Count <= map.Gather)
                {
                    GuessFrom(map, node, here);
                    waiting = TLane.AndNot(waiting, here);
                    break;
                }
                ref readonly SkipNode first = ref scene.At(map.Tree, index + 1);
                TLane isFirst = DistanceSquared(first.Box) <= DistanceSquared(scene.At(map.Tree, first.Skip).Box);
                next = WordLanes<TLane>.Select(here, WordLanes<TLane>.Select(isFirst, (uint)index + 1, (uint)first.Skip), next);
            }
        }
    }

    [MethodImpl(Inline.Never)]
    private void GuessFrom(in PhotonMapData map, in SkipNode node, TLane mask)
    {
        Vec3 size = node.Box.Max - node.Box.Min;
        float area = size.X * size.Y + size.Y * size.Z + size.Z * size.X, widest = map.Radius * map.Radius;
        TLane guess = DistanceSquared(node.Box) + area * map.Gather / (Scalar.Pi * node.Count) + 1e-8f * widest;
        _squared = TLane.Select(mask, TLane.Min(guess, widest), _squared);
    }

    /// <summary>Takes the estimates that had about enough photons, and gives the other points a new radius.</summary>
    [MethodImpl(Inline.Never)]
    private void Judge(in PhotonMapData map, float filter, bool isLast, ref RgbLanes<TLane> irradiance)
    {
        float widest = map.Radius * map.Radius, kept = filter > 0f ? 1f - 2f / (3f * filter) : 1f;
        TLane searching = _squared >= 0f, isEnough = (_count >= 0.9f * map.Gather) | (_squared >= widest);
        TLane ends = isLast ? searching : searching & isEnough & (_count <= 1.15f * map.Gather + 1f);
        irradiance.Add(_power, TLane.Select(ends & (_count >= FewestPhotons), 1f / (Scalar.Pi * kept * _squared), 0f));
        _tooNarrow = TLane.Select(isEnough, _tooNarrow, _squared);
        _tooWide = TLane.Select(isEnough, _squared, _tooWide);
        TLane next = _squared * (map.Gather + 1f) / (_count + 1f);
        next = TLane.Select((next > _tooNarrow) & (next < _tooWide), next, 0.5f * (_tooNarrow + _tooWide));
        _squared = TLane.Select(TLane.AndNot(searching, ends), TLane.Min(next, widest), -1f);
    }

    [MethodImpl(Inline.Never)]
    private void Sweep<TScene>(TScene scene, in PhotonMapData map, float filter) where TScene : struct, ISceneView
    {
        TLane radius = TLane.Sqrt(TLane.Max(_squared, 1e-36f));
        _thickness = Slab * radius;
        _fade = filter > 0f ? 1f / (filter * radius) : 0f;
        _count = 0f;
        _power = default;
        for (int index = 0; index < map.Tree.Length;)
        {
            ref readonly SkipNode node = ref scene.At(map.Tree, index);
            if (!TLane.Any(DistanceSquared(node.Box) <= _squared))
            {
                index = node.Skip;
                continue;
            }

            // Lanes test a photon as soon as they do a box, so they do not go down to the smallest.
            bool takesAll = node.IsLeaf(index) || node.Count <= Math.Min(4 * TLane.Width, 24);
            if (takesAll)
                Add(scene, map.Photons, node.First, node.First + node.Count);
            index = takesAll ? node.Skip : index + 1;
        }
    }

    [MethodImpl(Inline.Never)]
    private void Add<TScene>(TScene scene, Table<Photon> photons, int first, int end) where TScene : struct, ISceneView
    {
        TLane count = _count, red = _power.R, green = _power.G, blue = _power.B;
        for (int item = first; item < end; item++)
        {
            ref readonly Photon photon = ref scene.At(photons, item);
            Vec3Lanes<TLane> offset = _position - photon.Position;
            TLane squared = offset.Dot(offset), isNear = squared <= _squared;
            count += TLane.Select(isNear, 1f, 0f);
            isNear &= (_normal.Dot(photon.Direction) < -0.001f) & (TLane.Abs(offset.Dot(_normal)) < _thickness);
            TLane weight = TLane.Select(isNear, 1f - _fade * TLane.Sqrt(squared), 0f);
            red = TLane.MultiplyAdd(weight, photon.Power.R, red);
            green = TLane.MultiplyAdd(weight, photon.Power.G, green);
            blue = TLane.MultiplyAdd(weight, photon.Power.B, blue);
        }
        _count = count;
        _power = new(red, green, blue);
    }
}

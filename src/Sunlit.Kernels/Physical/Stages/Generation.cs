using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>Which paths to start.</summary>
internal struct Starts<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The pixel's centre on the raster, whose y runs upwards.</summary>
    public TLane X;

    public TLane Y;
    public WordLanes<TLane> Seed;

    /// <summary>The path's number in its pixel.</summary>
    public WordLanes<TLane> Sample;

    public WordLanes<TLane> Slot;

    /// <summary>A mask.</summary>
    public TLane Wanted;
}

/// <summary>The first stage: starts paths at the camera. Each is placed by the pixel filter's own distribution, and so serves one pixel.</summary>
internal static class Generation<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Sets all of the paths but their rays, clears their results, and gives their places on the raster.</summary>
    [MethodImpl(Inline.Never)]
    public static void Begin(TWave wave, in Starts<TLane> starts, uint flags, out PathLanes<TLane> paths, out SquareLanes<TLane> place)
    {
        paths = default;
        paths.Limit = TLane.Select(starts.Wanted, Scalar.Unlimited, -1f);
        paths.Time = wave.Data.Camera.ShutterOpen;
        ref PathState<TLane> state = ref paths.State;
        state.Weight = Rgb.White;
        state.Slot = starts.Slot;
        state.Seed = starts.Seed;
        state.Index = starts.Sample.Reversed();
        state.Flags = wave.Data.Has(PathOptions.Guides) ? flags | PathFlags.WantsGuides : flags;
        if (wave.Data.Camera.Exposure > 0f)
            ChooseTime(wave.Data.Camera, state, out paths.Time);

        SequenceLanes<TLane>.Point(state.Seed, Draw.Film, state.Index, out SquareLanes<TLane> random);
        Offset(wave, random.X, out place.X);
        Offset(wave, random.Y, out place.Y);
        place.X += starts.X;
        place.Y += starts.Y;
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            if (TLane.At(ref paths.Limit, lane) > 0f)
                wave.Result(state.Slot.Get(lane)) = default;
        }
    }

    [MethodImpl(Inline.Never)]
    public static void FromCamera(TWave wave, in Starts<TLane> starts, uint flags)
    {
        ref readonly CameraData camera = ref wave.Data.Camera;
        Begin(wave, starts, flags, out PathLanes<TLane> paths, out SquareLanes<TLane> place);
        TLane x = TLane.MultiplyAdd(place.X, camera.FilmScale.X, camera.FilmOrigin.X);
        TLane y = TLane.MultiplyAdd(place.Y, camera.FilmScale.Y, camera.FilmOrigin.Y);
        paths.Direction = new(x, y, -1f);
        if (camera.Lens != LensKind.Pinhole)
            ThroughLens(wave, camera, ref paths);
        paths.Origin = paths.Origin.Plus(paths.Direction, camera.NearClip);
        if (camera.Motion.KeyCount > 1)
            PlaceOneByOne(wave, camera, ref paths);
        else
            Place(camera.ToWorld, ref paths);
        paths.Direction = paths.Direction.Normalized();
        wave.Continue(paths);
    }

    [MethodImpl(Inline.Never)]
    private static void Offset(TWave wave, in TLane random, out TLane offset)
    {
        TLane scaled = random * wave.Data.Filter.Length, step = TLane.Floor(scaled);
        Gather<TWave, TLane>.Rows(wave, wave.Data.Filter, WordLanes<TLane>.Truncate(step), 0, out RowLanes<TLane> row);
        offset = TLane.MultiplyAdd(row.Y - row.X, scaled - step, row.X);
    }

    /// <summary>The shutter opens and closes gradually, as Sunflow's does.</summary>
    [MethodImpl(Inline.Never)]
    private static void ChooseTime(in CameraData camera, in PathState<TLane> state, out TLane time)
    {
        SequenceLanes<TLane>.Point(state.Seed, Draw.Time, state.Index, out SquareLanes<TLane> random);
        TLane edge = TLane.Sqrt(0.5f * TLane.Min(random.X, 1f - random.X));
        time = TLane.MultiplyAdd(TLane.Select(random.X < 0.5f, edge, 1f - edge), camera.Exposure, camera.ShutterOpen);
    }

    [MethodImpl(Inline.Never)]
    private static void ThroughLens(TWave wave, in CameraData camera, ref PathLanes<TLane> paths)
    {
        TLane x = paths.Direction.X, y = paths.Direction.Y;
        switch (camera.Lens)
        {
            case LensKind.ThinLens:
                Aperture(camera, paths.State, out paths.Origin.X, out paths.Origin.Y);
                paths.Direction -= paths.Origin * (1f / camera.FocusDistance);
                break;
            case LensKind.Spherical:
                Panorama(x, y, out paths.Direction);
                break;
            case LensKind.Fisheye:
                TLane depth = 1f - x * x - y * y;
                paths.Direction.Z = -TLane.Sqrt(TLane.Max(depth, 0f));
                Deposits<TWave, TLane>.Uncover(wave, (depth < 0f) & (paths.Limit > 0f), paths.State);
                paths.Limit = TLane.Select(depth < 0f, -1f, paths.Limit);
                break;
            case LensKind.Isometric:
                paths.Origin = new(x, y, 0f);
                paths.Direction = -Vec3.UnitZ;
                break;
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Panorama(in TLane x, in TLane y, out Vec3Lanes<TLane> direction)
    {
        Trigonometry<TLane>.SineAndCosine(x, out TLane across, out TLane along);
        Trigonometry<TLane>.SineAndCosine(y, out TLane radius, out TLane up);
        direction = new(along * radius, up, across * radius);
    }

    [MethodImpl(Inline.Never)]
    private static void Aperture(in CameraData camera, in PathState<TLane> state, out TLane x, out TLane y)
    {
        SequenceLanes<TLane>.Point(state.Seed, Draw.Lens, state.Index, out SquareLanes<TLane> random);
        TLane radius = TLane.Sqrt(random.Y) * camera.ApertureRadius;
        if (camera.ApertureSides < 3)
        {
            Trigonometry<TLane>.SineAndCosine(random.X, out y, out x);
        }
        else
        {
            TLane scaled = random.X * camera.ApertureSides, side = TLane.Floor(scaled);
            Corner(camera, side, out x, out y);
            Corner(camera, side + 1f, out TLane nextX, out TLane nextY);
            x = TLane.MultiplyAdd(nextX - x, scaled - side, x);
            y = TLane.MultiplyAdd(nextY - y, scaled - side, y);
        }

        x *= radius;
        y *= radius;
    }

    [MethodImpl(Inline.Never)]
    private static void Corner(in CameraData camera, in TLane number, out TLane x, out TLane y) =>
        Trigonometry<TLane>.SineAndCosine(TLane.MultiplyAdd(number, 1f / camera.ApertureSides, camera.ApertureTurn), out y, out x);

    [MethodImpl(Inline.Never)]
    private static void Place(in Transform map, ref PathLanes<TLane> paths)
    {
        var axes = new FrameLanes<TLane> { U = map.X, V = map.Y, W = map.Z };
        paths.Origin = axes.ToWorld(paths.Origin) + map.Origin;
        paths.Direction = axes.ToWorld(paths.Direction);
    }

    [MethodImpl(Inline.Never)]
    private static void PlaceOneByOne(TWave wave, in CameraData camera, ref PathLanes<TLane> paths)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            Transform map = camera.Motion.At(wave, TLane.At(ref paths.Time, lane));
            paths.Origin.Set(lane, map.Point(paths.Origin.Get(lane)));
            paths.Direction.Set(lane, map.Vector(paths.Direction.Get(lane)));
        }
    }
}

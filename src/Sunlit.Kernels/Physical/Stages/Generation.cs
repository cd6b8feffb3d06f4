using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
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

/// <summary>
/// The first stage: starts paths at the camera or at probes. Each is placed by the pixel filter's own distribution, and so serves
/// one pixel.
/// </summary>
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
        SquareLanes<TLane> random = default;
        if (camera.Lens == LensKind.ThinLens)
            SequenceLanes<TLane>.Point(paths.State.Seed, Draw.Lens, paths.State.Index, out random);
        Lens<TWave, TLane>.Aim(wave, camera, place, random, paths.Time, out paths.Origin, out paths.Direction, out TLane sees);
        if (camera.Lens == LensKind.Fisheye)
        {
            Deposits<TWave, TLane>.Uncover(wave, TLane.AndNot(paths.Limit > 0f, sees), paths.State);
            paths.Limit = TLane.Select(sees, paths.Limit, -1f);
        }

        wave.Continue(paths);
    }

    /// <summary>
    /// Sends one of the paths that have begun from a probe. Unless that is a ray, it gets no length to be traced, and its hit is given
    /// here; any other gives a miss.
    /// </summary>
    [MethodImpl(Inline.Always)]
    public static Hit FromProbe(TWave wave, in Probe probe, int lane, ref PathLanes<TLane> paths)
    {
        if (probe.Kind != ProbeKind.Ray)
            TLane.At(ref paths.Limit, lane) = -1f;
        if (probe.Kind == ProbeKind.Nothing)
        {
            wave.Result(paths.State.Slot.Get(lane)).Uncovered = 1f;
            return Hit.Miss;
        }

        paths.Origin.Set(lane, probe.Origin);
        paths.Direction.Set(lane, probe.Direction);
        if (probe.Measure != LightSources.None)
            paths.State.Flags.Set(lane, paths.State.Flags.Get(lane) | (int)PathFlags.Whitens);
        if (probe.Kind == ProbeKind.KnownHit)
            return probe.Hit;
        return probe.Kind == ProbeKind.Sensor ? new Hit(0f, 0f, 0f, Site<TLane>.Sensor, 0) : Hit.Miss;
    }

    [MethodImpl(Inline.Never)]
    private static void Offset(TWave wave, in TLane random, out TLane offset)
    {
        TLane scaled = random * wave.Data.Filter.Length, step = TLane.Floor(scaled);
        Gather<TWave, TLane>.Rows(wave, wave.Data.Filter, WordLanes<TLane>.Truncate(step), 0, out RowLanes<TLane> row);
        offset = TLane.MultiplyAdd(row.Y - row.X, scaled - step, row.X);
    }

    [MethodImpl(Inline.Never)]
    private static void ChooseTime(in CameraData camera, in PathState<TLane> state, out TLane time)
    {
        SequenceLanes<TLane>.Point(state.Seed, Draw.Time, state.Index, out SquareLanes<TLane> random);
        time = camera.TimeAt(random.X);
    }
}

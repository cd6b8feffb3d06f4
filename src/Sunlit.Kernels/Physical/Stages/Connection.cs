using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>
/// Next-event estimation. The sky, the emitters and each distant light offer a sample, and one of those gets the shadow ray, in
/// proportion to the light that it would bring.
/// </summary>
internal struct Connection<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    private PathLanes<TLane> _shadow;
    private TLane _total;
    private TLane _own;
    private TLane _random;

    [MethodImpl(Inline.Always)]
    public static int SampleCount(TWave wave, ShadingKey key) => key.IsFirst ? wave.Data.FirstLightSamples : 1;

    [MethodImpl(Inline.Never)]
    public static void Connect(TWave wave, ShadingKey key, in TLane lit, ref Vertex<TLane> vertex)
    {
        ref readonly PhysicalData data = ref wave.Data;
        ref PathState<TLane> state = ref vertex.Site.Hit.Path.State;
        bool hasSky = data.Sky.Winners.Length > 0, hasEmitters = data.Emitters.Records.Length > 0;
        if (!hasSky && !hasEmitters && data.Distants.Length == 0)
            return;

        WordLanes<TLane> kind = default;
        if (Features.Has(Feature.Sky) && hasSky)
            SkyLighting<TWave, TLane>.Classify(vertex.Receiver.Normal, out kind);

        int count = SampleCount(wave, key);
        Unsafe.SkipInit(out Connection<TWave, TLane> connection);
        for (int round = 0; round < count; round++)
        {
            // A path's samples are consecutive points of its pixel's sequence. The count is a power of two.
            WordLanes<TLane> index = (state.Index >> (count >> 1)) | Scalar.ReverseBits((uint)round);
            SequenceLanes<TLane>.Point(state.Seed, Draw.Light, index, out SquareLanes<TLane> random);
            connection.Begin((vertex.Choices.X + round) * (1f / count));
            LightSample<TLane> sample;
            if (Features.Has(Feature.Sky) && hasSky)
            {
                SkyLighting<TWave, TLane>.Sample(wave, kind, random, out sample);
                if (vertex.Lobes.Has(Parts.Occlusion))
                    Occlude(vertex, ref sample);
                connection.Offer(data.Options, vertex.Lobes, sample, count);
            }

            if (Features.Has(Feature.Emitters) && hasEmitters)
            {
                EmitterLighting<TWave, TLane>.Sample(wave, vertex.Receiver, random, out sample);
                connection.Offer(data.Options, vertex.Lobes, sample, count);
            }

            for (int light = 0; Features.Has(Feature.Distants) && light < data.Distants.Length; light++)
            {
                ref readonly DistantData distant = ref wave.At(data.Distants, light);
                DistantLighting<TLane>.Sample(distant, vertex.Site.Position, random, out sample);
                if (distant.Plugin != 0)
                    AskPlugin(wave, distant.Plugin - 1, vertex.Site.Position, random, ref sample);
                connection.Offer(data.Options, vertex.Lobes, sample, count);
            }

            connection.Send(wave, key, lit, round, ref vertex);
        }
    }

    [MethodImpl(Inline.Never)]
    public static void AskPlugin(
        TWave wave, int number, Vec3Lanes<TLane> position, SquareLanes<TLane> random, ref LightSample<TLane> sample)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            var square = new Vec2(TLane.At(ref random.X, lane), TLane.At(ref random.Y, lane));
            sample.Value.Set(lane, wave.LightByPlugin(number, position.Get(lane), square, out Vec3 direction, out float distance));
            sample.Direction.Set(lane, direction);
            TLane.At(ref sample.Distance, lane) = distance;
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Occlude(in Vertex<TLane> vertex, ref LightSample<TLane> sky)
    {
        vertex.HiddenSky(sky.Direction, out WordLanes<TLane> flags);
        sky.Value *= PathState<TLane>.OpenSky(flags);
    }

    [MethodImpl(Inline.Always)]
    private void Begin(TLane random)
    {
        _random = random;
        _total = _own = _shadow.Limit = 0f;
        _shadow.Direction = Vec3.UnitZ;
        _shadow.State.Weight = default;
    }

    [MethodImpl(Inline.Never)]
    private void Offer(PathOptions options, in Scatterer<TLane> lobes, in LightSample<TLane> sample, int count)
    {
        TLane offers = (sample.Value.Sum() > 0f) & (sample.Distance > 0f);
        if (!TLane.Any(offers))
            return;

        lobes.Evaluate(sample.Direction, out Response<TLane> response);
        RgbLanes<TLane> light = response.Value * sample.Value
            * (Balance<TLane>.OfLight(options, response.Density * (1f / count), sample.Density) * (1f / count));
        Consider(sample, light, offers);
    }

    [MethodImpl(Inline.Never)]
    private void Consider(in LightSample<TLane> sample, in RgbLanes<TLane> light, in TLane offers)
    {
        TLane own = light.Sum(), counts = offers & (own > 0f) & (own < Scalar.Unlimited);
        _total += TLane.Select(counts, own, 0f);
        TLane chance = own / _total, wins = counts & (_random < chance);
        _random = TLane.Select(counts, TLane.Select(wins, _random / chance, (_random - chance) / (1f - chance)), _random);
        _random = TLane.Min(_random, SequenceLanes<TLane>.AlmostOne);
        _own = TLane.Select(wins, own, _own);
        _shadow.Direction = Vec3Lanes<TLane>.Select(wins, sample.Direction, _shadow.Direction);
        _shadow.Limit = TLane.Select(wins, sample.Distance, _shadow.Limit);
        _shadow.State.Weight = RgbLanes<TLane>.Select(wins, light, _shadow.State.Weight);
    }

    [MethodImpl(Inline.Never)]
    private void Send(TWave wave, ShadingKey key, in TLane lit, int round, ref Vertex<TLane> vertex)
    {
        TLane sends = lit & (_own > 0f);
        if (!TLane.Any(sends))
            return;

        ref PathState<TLane> path = ref vertex.Site.Hit.Path.State;
        ref PathState<TLane> state = ref _shadow.State;
        RgbLanes<TLane> light = state.Weight * path.Weight * (_total / _own);
        state = path;
        state.Weight = light;
        state.Seed = SequenceLanes<TLane>.Hash(path.Seed, Draw.Shadow + (uint)round);
        state.Flags = 0u;
        _shadow.Time = vertex.Site.Hit.Path.Time;
        TLane through = vertex.Through(_shadow.Direction);
        if (wave.Data.Has(PathOptions.Absorbs))
            Media<TWave, TLane>.Absorb(wave, WordLanes<TLane>.Select(through, vertex.Beyond, path.Media), _shadow.Limit, ref state.Weight);
        if (key.IsFirst && (wave.Data.Has(PathOptions.SplitsLight) || vertex.Lobes.Has(Parts.Catcher)))
            Record(wave, sends, ref vertex);

        vertex.Site.Leave(_shadow.Direction, through, out _shadow.Origin);
        Aim(vertex.Site.Position, sends, ref _shadow);
        wave.Connect(_shadow);
    }

    [MethodImpl(Inline.Never)]
    private void Record(TWave wave, in TLane sends, ref Vertex<TLane> vertex)
    {
        vertex.DiffuseShare(_shadow.Direction, sends, out RgbLanes<TLane> share);
        _shadow.State.Normal = new(share.R, share.G, share.B);
        if (vertex.Lobes.Has(Parts.Catcher))
            Deposits<TWave, TLane>.Unshadowed(wave, sends, ref vertex.Site.Hit.Path.State, _shadow.State.Weight);
    }

    /// <summary>The ray starts off the surface, so it is turned to end where it was meant to.</summary>
    [MethodImpl(Inline.Never)]
    public static void Aim(in Vec3Lanes<TLane> position, in TLane sends, ref PathLanes<TLane> shadow)
    {
        TLane near = sends & (shadow.Limit < 0.5f * Scalar.Unlimited);
        if (TLane.Any(near))
        {
            Vec3Lanes<TLane> towards = (position - shadow.Origin).Plus(shadow.Direction, shadow.Limit);
            TLane length = TLane.Sqrt(towards.Dot(towards));
            near &= length > 0f;
            shadow.Direction = Vec3Lanes<TLane>.Select(near, towards * (1f / length), shadow.Direction);
            shadow.Limit = TLane.Select(near, length, shadow.Limit);
        }

        shadow.State.Length = shadow.Limit = TLane.Select(sends, shadow.Limit, -1f);
    }
}

using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Rendering.Devices;

/// <summary>Asks two devices for the same samples from all over a picture.</summary>
/// <param name="Source">Null means the scene's camera.</param>
internal sealed record DeviceCheck(int Width, int Height, IProbeSource? Source)
{
    private const int Patches = 16;
    private const int InPatch = 512;

    /// <summary>Devices differ by rounding, which sends the odd path another way. So a patch may differ by its noise.</summary>
    public bool Agree(ILoadedScene first, ILoadedScene second)
    {
        var requests = new SampleRequest[Patches * InPatch];
        for (int index = 0; index < requests.Length; index++)
        {
            Vec2 within = Sequence.Point(1, (uint)index);
            int patch = index / InPatch;
            requests[index] =
                new((patch % 4 + within.X) * Width / 4, (patch / 4 + within.Y) * Height / 4, Sequence.Hash(2, (uint)index), 0, 0.25f);
        }

        Probe[] probes = Source is null ? [] : new Probe[requests.Length];
        Source?.Aim(requests, probes);
        SampleResult[] ours = new SampleResult[requests.Length], theirs = new SampleResult[requests.Length];
        first.Trace(requests, probes, ours);
        second.Trace(requests, probes, theirs);
        Func<SampleResult, float>[] channels = [at => at.Color.R, at => at.Color.G, at => at.Color.B, at => at.Alpha];
        return channels.All(channel => ours.Zip(theirs, (our, their) => (channel(our), channel(their))).Chunk(InPatch).All(AreClose));
    }

    private static bool AreClose((float Ours, float Theirs)[] pairs)
    {
        double level = pairs.Average(pair => Math.Abs((double)pair.Ours)), shift = pairs.Average(pair => (double)pair.Theirs - pair.Ours);
        double variance = pairs.Average(pair => Math.Pow(pair.Theirs - pair.Ours - shift, 2));
        return Math.Abs(shift) <= 0.01 * level + 5 * Math.Sqrt(variance / pairs.Length) + 1e-6;
    }
}

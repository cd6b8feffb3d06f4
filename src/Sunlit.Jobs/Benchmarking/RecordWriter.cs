using Sunlit.Scenes.Writing;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Writes a <see cref="BenchmarkRecord"/> as JSON.</summary>
internal static class RecordWriter
{
    private const int DigitsOfASecond = 6;

    public static void Write(Stream stream, BenchmarkRecord record) => Json.Write(
        stream,
        new Json { ["format"] = BenchmarkRecord.Format, ["version"] = BenchmarkRecord.Version, ["sunlit"] = record.Program }
            .With("machine", Of(record.Machine)).With("warmUp", record.WarmUp).With("repeats", record.Repeats)
            .With("peakMemoryBytes", record.PeakMemory).With("scenes", record.Scenes.Select(Of)));

    private static Json Of(Machine machine) => new Json { ["processor"] = machine.Processor, ["processors"] = machine.Processors }
        .With("vectorBits", machine.VectorBits).With("system", machine.System).With("runtime", machine.Runtime);

    private static Json Of(SceneMeasurement scene) => new Json { ["name"] = scene.Name, ["device"] = scene.Device }
        .With("width", scene.Width).With("height", scene.Height).With("threads", scene.Threads)
        .With("phases", scene.Phases.Aggregate(new Json(), (phases, phase) => phases.With(phase.Key, Of(phase.Value))))
        .With("samples", scene.Samples).With("rays", new Json { ["nearest"] = scene.NearestRays, ["shadow"] = scene.ShadowRays });

    private static Json Of(Spread seconds) => new()
    {
        ["median"] = Math.Round(seconds.Median, DigitsOfASecond),
        ["minimum"] = Math.Round(seconds.Minimum, DigitsOfASecond),
        ["maximum"] = Math.Round(seconds.Maximum, DigitsOfASecond),
        ["spread"] = Math.Round(seconds.Range, DigitsOfASecond),
    };
}

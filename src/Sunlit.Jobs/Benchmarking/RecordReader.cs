using System.Text.Json;
using Sunlit.Imaging.Files;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Reads what <see cref="RecordWriter"/> wrote, perhaps after an editor or a shell has saved it in another encoding.</summary>
internal static class RecordReader
{
    private const long LargestFile = 64 << 20;

    /// <exception cref="SceneException">The file is missing, damaged, or of a later version.</exception>
    public static BenchmarkRecord Read(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InvalidDataException("it is a folder");
            if (new FileInfo(path).Length > LargestFile)
                throw new InvalidDataException("it is larger than 64 MB");
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return ReadRecord(document.RootElement);
        }
        catch (JsonException failure)
        {
            var place = new SourceLocation(path, (int)(failure.LineNumber ?? -1) + 1, (int)(failure.BytePositionInLine ?? -1) + 1);
            throw new SceneException("cannot read the baseline: this is not JSON", place);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new SceneException($"cannot read the baseline: {FileFailure.Describe(failure)}", new SourceLocation(path));
        }
    }

    private static BenchmarkRecord ReadRecord(JsonElement root)
    {
        if (Text(root, "format") != BenchmarkRecord.Format)
            throw new InvalidDataException("it is not a record that 'sunlit bench' or --stats wrote");
        int version = Whole(root, "version");
        if (version != BenchmarkRecord.Version)
            throw new InvalidDataException($"it is of version {version}, and this Sunlit reads version {BenchmarkRecord.Version}");
        JsonElement machine = Field(root, "machine", JsonValueKind.Object);
        return new BenchmarkRecord(
            Text(root, "sunlit"),
            new Machine(
                Text(machine, "processor"),
                Whole(machine, "processors"),
                Whole(machine, "vectorBits"),
                Text(machine, "system"),
                Text(machine, "runtime")),
            Whole(root, "warmUp"),
            Whole(root, "repeats"),
            (long)Number(root, "peakMemoryBytes"),
            [.. Field(root, "scenes", JsonValueKind.Array).EnumerateArray().Select(ReadScene)]);
    }

    private static SceneMeasurement ReadScene(JsonElement scene)
    {
        JsonElement times = Field(scene, "phases", JsonValueKind.Object);
        Field(times, SceneMeasurement.Total, JsonValueKind.Object);
        var phases = new OrderedDictionary<string, Spread>();
        foreach (JsonProperty phase in times.EnumerateObject())
            phases[phase.Name] = new Spread(Number(phase.Value, "median"), Number(phase.Value, "minimum"), Number(phase.Value, "maximum"));

        JsonElement rays = Field(scene, "rays", JsonValueKind.Object);
        return new(Text(scene, "name"), Text(scene, "device"), Whole(scene, "width"), Whole(scene, "height"), Whole(scene, "threads"))
        {
            Phases = phases,
            Samples = (long)Number(scene, "samples"),
            NearestRays = (long)Number(rays, "nearest"),
            ShadowRays = (long)Number(rays, "shadow"),
        };
    }

    private static JsonElement Field(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement value) && value.ValueKind == kind
            ? value
            : throw new InvalidDataException($"it has no {kind.ToString().ToLowerInvariant()} '{name}'");

    private static string Text(JsonElement parent, string name) => Field(parent, name, JsonValueKind.String).GetString()!;

    private static int Whole(JsonElement parent, string name) => (int)Number(parent, name);

    private static double Number(JsonElement parent, string name) =>
        Field(parent, name, JsonValueKind.Number).TryGetDouble(out double value) && double.IsFinite(value) && value >= 0
            ? value
            : throw new InvalidDataException($"its '{name}' is negative or too large");
}

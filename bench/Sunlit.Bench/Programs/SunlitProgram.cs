using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Programs;

/// <summary>A published <c>sunlit</c>, run as users run it. It stays on the CPU, since the targets are the CPU's.</summary>
internal sealed class SunlitProgram(string path, string folder, int repeats)
{
    private readonly Dictionary<string, Profile> _profiles = [];

    /// <summary>An ordinary build is not compiled ahead of time, so it starts far more slowly than what users install.</summary>
    public static string Publish()
    {
        string output = Checkout.PathTo("artifacts", "bench");
        Console.Error.WriteLine($"  publishing sunlit to {output}");
        string[] arguments = ["publish", Checkout.PathTo("src", "Sunlit.Cli"), "-c", "Release", "-o", output, "--disable-build-servers"];
        ChildProcess.Run("dotnet", arguments, Checkout.PathTo()).Succeeded();
        return Path.Combine(output, OperatingSystem.IsWindows() ? "sunlit.exe" : "sunlit");
    }

    /// <summary>The seconds of one whole process.</summary>
    public double Run(params string[] arguments) => ChildProcess.Run(path, ["--device", "cpu", .. arguments], folder).Succeeded().Seconds;

    public double Measure(params string[] arguments) => ChildProcess.Run(path, ["measure", .. arguments], folder).Succeeded().Seconds;

    public double MedianSeconds(params string[] arguments) => Spread.Of(Enumerable.Range(0, repeats).Select(_ => Run(arguments))).Median;

    /// <summary>Several rows read the same slow renders, so each is made once.</summary>
    public Profile Profile(string scene)
    {
        if (!_profiles.TryGetValue(scene, out Profile? profile))
            _profiles[scene] = profile = Profile(repeats, "-o", Path.ChangeExtension(scene, ".png"), scene);
        return profile;
    }

    public Profile Profile(int runs, params string[] arguments)
    {
        string record = Path.Combine(folder, "stats.json");
        List<BenchmarkRecord> records = [];
        for (int run = 0; run < runs; run++)
        {
            File.Delete(record);
            Run(["--stats", record, .. arguments]);
            records.Add(RecordReader.Read(record));
        }
        return Programs.Profile.Of(records);
    }
}

namespace Sunlit.Bench.Programs;

/// <summary>Finds files of the checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string PathTo(params string[] parts)
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Renderer.sln")))
                return Path.Combine([folder.FullName, .. parts]);
        }
        throw new MeasurementException("the benchmarks must run inside a checkout of Sunlit");
    }
}

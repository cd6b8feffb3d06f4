namespace Sunlit.Tests.Support;

/// <summary>Finds files of the checkout from wherever the tests were built.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(params string[] parts) => Path.GetFullPath(Path.Combine([Root, .. parts]));

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Renderer.sln")))
                return folder.FullName;
        }
        throw new DirectoryNotFoundException("The tests must run inside the checkout.");
    }
}

using Sunlit.Scenes;

namespace Sunlit.Cli;

/// <summary>Most of a small render is the loading of code. A second processor can do that while the first reads the flags.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => SceneLoader.WarmUp()) { IsBackground = true }.UnsafeStart();
    }
}

using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;

namespace Sunlit.Cli.Flags;

/// <summary>The groups of flags that several commands have.</summary>
internal static class SharedFlags
{
    /// <summary>For every command that reads a scene.</summary>
    public static IEnumerable<FlagGroup> Reading(Job job)
    {
        yield return InputFlags.For(job);
        yield return ModelFlags.For(job);
        yield return StudioFlags.For(job);
    }

    /// <summary>For every command that renders one.</summary>
    public static IEnumerable<FlagGroup> Rendering(Job job)
    {
        yield return PictureFlags.For(job);
        yield return SamplingFlags.For(job);
        yield return LightingFlags.For(job);
        yield return PhysicalFlags.For(job);
        yield return QuickShaderFlags.For(job);
        yield return WorkFlags.For(job);
        yield return DeviceFlags.For(job);
    }
}

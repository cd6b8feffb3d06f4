using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;

namespace Sunlit.Cli.Flags;

/// <summary>The groups of flags that several commands have.</summary>
internal static class SharedFlags
{
    /// <summary>For every command that reads a scene.</summary>
    public static FlagGroup[] Reading(Job job) =>
    [
        InputFlags.For(job),
        ModelFlags.For(job),
        StudioFlags.For(job),
    ];

    /// <summary>For every command that renders one.</summary>
    public static FlagGroup[] Rendering(Job job) =>
    [
        PictureFlags.For(job),
        SamplingFlags.For(job),
        LightingFlags.For(job),
        PhysicalFlags.For(job),
        QuickShaderFlags.For(job),
        WorkFlags.For(job),
        DeviceFlags.For(job),
    ];
}

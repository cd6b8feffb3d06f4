namespace Sunlit.Scenes;

/// <summary>The most that a scene may ask for. Past one of these it is refused at once, before memory or time is spent.</summary>
internal static class Limits
{
    /// <summary>Pixels along one side of the picture.</summary>
    public const int Resolution = 131_072;

    /// <summary>Points, faces or particles in one shape, after tessellation.</summary>
    public const int Elements = 200_000_000;

    /// <summary>Cells along one side of a Bézier patch.</summary>
    public const int Subdivisions = 1024;

    /// <summary>Samples of one light, shader or GI engine at one point.</summary>
    public const int Samples = 1_048_576;

    public const int Photons = 500_000_000;
    public const int TraceDepth = 1024;
    public const int MotionSteps = 65_536;
    public const int Sensors = 16_777_216;
    public const int IncludeDepth = 64;

    /// <summary>Include statements in one load, which bounds files that each include the next many times.</summary>
    public const int Includes = 100_000;

    /// <summary>Bytes of files that are included again, beyond 32 times the bytes of the different files.</summary>
    public const int RepeatedBytes = 32 << 20;

    /// <summary>The least memory that one instance takes, from its statement to its place in a tree.</summary>
    public const int InstanceBytes = 250;

    /// <summary>Shaders within shaders, or textures within textures.</summary>
    public const int Nesting = 32;

    /// <summary>Shaders and textures that one shader draws on, counting each use.</summary>
    public const int Nodes = 1024;

    /// <summary>Bytes in one word or quoted string.</summary>
    public const int WordLength = 16_384;

    /// <summary>Tokens that are kept in memory while a block's type is looked for.</summary>
    public const int TokensAhead = 1 << 23;

    /// <summary>Bytes of white space in a row, which is what a small file that unpacks to gigabytes tends to hold.</summary>
    public const int BlankLength = 64 << 20;

    /// <summary>Bytes in one block of embedded code.</summary>
    public const int CodeLength = 4 << 20;

    /// <summary>Bytes that one compressed file may unpack to.</summary>
    public const long UnpackedBytes = 16L << 30;

    /// <summary>Errors after which reading stops, and warnings after which the rest are only counted.</summary>
    public const int Diagnostics = 200;

    /// <summary>Bytes that the machine, the process's control group and its heap's limit all allow.</summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string Shortage(string needing, long bytes) =>
        $"{needing} over {Megabytes(bytes)} of memory, and may have {Megabytes(Memory)}";

    public static string Megabytes(long bytes) => FormattableString.Invariant($"{bytes >> 20:N0} MB");
}

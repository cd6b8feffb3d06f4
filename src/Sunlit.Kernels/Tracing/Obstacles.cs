using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Tracing;

/// <summary>The parts of the scene that a packet has to be tested against.</summary>
[Flags]
internal enum Obstacles
{
    None = 0,
    Planes = 1,
    WorldTriangles = 2,
    Objects = 4,

    /// <summary>The first of <see cref="GeometryData.Balls"/>. Each of the others has the next bit.</summary>
    FirstBall = 8,
    All = int.MaxValue,

    /// <summary>All that is in no tree.</summary>
    Listed = All & ~(WorldTriangles | Objects),
}

using System.Runtime.CompilerServices;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;

namespace Sunlit.Gpu.Kernel;

/// <summary>
/// Where a compiled scene lies in its one buffer. The root, a <see cref="SceneData"/>, has the tables after it, and before it, counting
/// backwards by table number, how many bytes from the root each begins. So one pointer reaches everything.
/// </summary>
internal sealed class SceneLayout
{
    // A GPU's cache line. A node of a tree then fills exactly two.
    private const int Alignment = 128;

    public SceneLayout(TableStore tables)
    {
        Root = Aligned((long)tables.Count * sizeof(long));
        Offsets = new long[Root / sizeof(long)];
        long end = Aligned(Unsafe.SizeOf<SceneData>());
        for (int id = 1; id < tables.Count; id++)
        {
            long size = tables.SizeInBytes(id);
            long start = size >= Alignment ? Aligned(end) : (end + 15) & -16;
            Offsets[^(id + 1)] = start;
            end = start + size;
        }

        Size = Root + end;
    }

    /// <summary>The bytes before the root.</summary>
    public long[] Offsets { get; }

    public long Root { get; }

    public long Size { get; }

    public long StartOf(int id) => Root + Offsets[^(id + 1)];

    private static long Aligned(long bytes) => (bytes + Alignment - 1) & -Alignment;
}

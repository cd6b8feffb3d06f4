using System.Runtime.CompilerServices;

namespace Sunlit.Gpu.Kernel;

/// <summary>
/// Where a compiled scene lies in its one buffer. Before the engine's root, counting backwards by table number, is how many bytes
/// from the root each table begins. So one pointer reaches everything.
/// </summary>
internal static unsafe class SceneLayout
{
    [MethodImpl(Inline.Always)]
    public static byte* Address(byte* root, int table) => Addresses.Offset(root, Addresses.At<long>(root, -1 - table));
}

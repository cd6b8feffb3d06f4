using System.Runtime.CompilerServices;

namespace Sunlit.Gpu.Kernel;

/// <summary>
/// All of the kernel's work with pointers, which are used since an ArrayView is slow in the emulator. ILGPU has two silent faults here.
/// It rounds an offset to the size of the type that it saw last, so every pointer is to bytes. And it compiles <c>&amp;x</c> and
/// <c>p + long</c> by way of integers, which lose track of the kind of memory, so <see cref="Compiling.Substitutes"/> replaces those.
/// </summary>
internal static unsafe class Addresses
{
    /// <summary>Only for memory that does not move.</summary>
    [MethodImpl(Inline.Always)]
    public static byte* Of<T>(ref T value) where T : unmanaged => (byte*)Unsafe.AsPointer(ref value);

    [MethodImpl(Inline.Always)]
    public static byte* Offset(byte* start, long bytes) => start + bytes;

    [MethodImpl(Inline.Always)]
    public static ref T At<T>(byte* first, int index) where T : unmanaged => ref *(T*)Offset(first, (long)index * sizeof(T));
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;

namespace Sunlit.Gpu.Running;

/// <summary>Bytes on a device. It grows when more are asked for, and then loses what it held.</summary>
internal sealed class DeviceBuffer(AcceleratorStream stream) : IDisposable
{
    private MemoryBuffer1D<byte, Stride1D.Dense>? _buffer;

    public ArrayView<byte> View => _buffer!.View.BaseView;

    public long Size => _buffer?.Length ?? 0;

    public void Reserve(long bytes)
    {
        if (_buffer is not null && _buffer.Length >= bytes)
            return;
        Dispose();

        // A kernel cannot be given an empty buffer.
        _buffer = stream.Accelerator.Allocate1D<byte>(Math.Max(bytes, 1));
    }

    /// <summary>Makes room in powers of two, so that batches of many sizes seldom make it grow.</summary>
    public void ReserveFor<T>(int count) where T : unmanaged =>
        Reserve(BitOperations.RoundUpToPowerOf2((uint)count) * (long)Unsafe.SizeOf<T>());

    public void Hold<T>(ReadOnlySpan<T> items) where T : unmanaged
    {
        ReserveFor<T>(items.Length);
        Write(0, items);
    }

    public void Write<T>(long start, ReadOnlySpan<T> items) where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(items);
        if (!bytes.IsEmpty)
            Write(start, ref MemoryMarshal.GetReference(bytes), bytes.Length);
    }

    /// <summary>A table may be larger than a span can be.</summary>
    public unsafe void Write(long start, nint address, long bytes) => Write(start, ref *(byte*)address, bytes);

    public unsafe void Read<T>(long start, Span<T> items) where T : unmanaged
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(items);
        fixed (byte* first = bytes)
        {
            View.SubView(start, bytes.Length).CopyToCPUUnsafeAsync(stream, ref *first, bytes.Length);
            stream.Synchronize();
        }
    }

    public void Dispose()
    {
        _buffer?.Dispose();
        _buffer = null;
    }

    private unsafe void Write(long start, ref byte source, long bytes)
    {
        fixed (byte* first = &source)
        {
            View.SubView(start, bytes).CopyFromCPUUnsafeAsync(stream, ref *first, bytes);
            stream.Synchronize();
        }
    }
}

using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;

namespace Sunlit.Gpu.Running;

/// <summary>Bytes on a device. It grows when more are asked for, and then loses what it held.</summary>
internal sealed class DeviceBuffer(Accelerator accelerator) : IDisposable
{
    private MemoryBuffer1D<byte, Stride1D.Dense>? _buffer;

    public ArrayView<byte> View => _buffer!.View.BaseView;

    public void Reserve(long bytes)
    {
        if (_buffer is not null && _buffer.Length >= bytes)
            return;
        Dispose();

        // A kernel cannot be given an empty buffer.
        _buffer = accelerator.Allocate1D<byte>(Math.Max(bytes, 1));
    }

    public void Write<T>(long start, ReadOnlySpan<T> items) where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(items);
        if (!bytes.IsEmpty)
            Write(start, ref MemoryMarshal.GetReference(bytes), bytes.Length);
    }

    /// <summary>A table may be larger than a span can be.</summary>
    public unsafe void Write(long start, nint address, long bytes) => Write(start, ref *(byte*)address, bytes);

    public unsafe void Read<T>(Span<T> items) where T : unmanaged
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(items);
        fixed (byte* first = bytes)
        {
            View.SubView(0, bytes.Length).CopyToCPUUnsafeAsync(accelerator.DefaultStream, ref *first, bytes.Length);
            accelerator.DefaultStream.Synchronize();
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
            View.SubView(start, bytes).CopyFromCPUUnsafeAsync(accelerator.DefaultStream, ref *first, bytes);
            accelerator.DefaultStream.Synchronize();
        }
    }
}

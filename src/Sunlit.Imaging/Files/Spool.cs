namespace Sunlit.Imaging.Files;

/// <summary>
/// Keeps blocks of bytes until an output is put together: in memory up to a budget, and past it in a scratch file beside the output.
/// Several threads may use it at once.
/// </summary>
internal sealed class Spool(string outputPath, long memoryBudget) : IDisposable
{
    private readonly Lock _gate = new();
    private ScratchFile? _file;
    private long _fileLength;
    private long _inMemory;
    private bool _disposed;

    public Block Add(ReadOnlySpan<byte> bytes)
    {
        if (Interlocked.Add(ref _inMemory, bytes.Length) <= memoryBudget)
            return new Block(bytes.ToArray(), 0, bytes.Length);
        try
        {
            long offset = Interlocked.Add(ref _fileLength, bytes.Length) - bytes.Length;
            OpenFile().Write(offset, bytes);
            return new Block(null, offset, bytes.Length);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(outputPath, failure);
        }
    }

    /// <summary>Gives a block's bytes, which last until the buffer is used again. The buffer grows as needed.</summary>
    public ReadOnlySpan<byte> Read(Block block, ref byte[] buffer)
    {
        if (block.Bytes is not null)
            return block.Bytes;
        if (buffer.Length < block.Length)
            buffer = new byte[block.Length + block.Length / 4];
        try
        {
            for (int done = 0; done < block.Length;)
            {
                int count = RandomAccess.Read(OpenFile().SafeFileHandle, buffer.AsSpan(done, block.Length - done), block.Offset + done);
                done += count > 0 ? count : throw new EndOfStreamException("Its scratch file was cut short.");
            }
            return buffer.AsSpan(0, block.Length);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(outputPath, failure);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _disposed = true;
            _file?.Dispose();
        }
    }

    private ScratchFile OpenFile()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_file is null)
            {
                // The file has no name from the start, so that not even a killed process leaves it behind.
                string path = OutputFile.ScratchPathFor(outputPath);
                _file = new ScratchFile(path);
                File.Delete(path);
            }
            return _file;
        }
    }

    /// <summary>A receipt for bytes: either they themselves or their place in the scratch file.</summary>
    internal readonly record struct Block(byte[]? Bytes, long Offset, int Length);
}

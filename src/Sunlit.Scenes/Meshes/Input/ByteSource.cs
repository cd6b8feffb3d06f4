using System.IO.Compression;
using System.Text;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>A window that moves through a file, unpacking it if it is gzipped.</summary>
internal sealed class ByteSource : IDisposable
{
    private Stream _stream;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private long _total;

    public ByteSource(string path, Stream stream)
    {
        Path = path;
        _stream = stream;
        Length = stream.CanSeek ? stream.Length : null;
    }

    public string Path { get; }

    /// <summary>The size of the file, unless it is packed.</summary>
    public long? Length { get; private set; }

    /// <summary>The bytes that are read but not yet used.</summary>
    public ReadOnlySpan<byte> Window => _buffer.AsSpan(_start, _end - _start);

    /// <summary>Reads a file with <paramref name="read"/>. What goes wrong is reported, and then the result is null.</summary>
    public static T? Read<T>(string path, Action<Diagnostic> report, Func<ByteSource, T> read)
    {
        try
        {
            using ByteSource source = Open(path);
            return read(source);
        }
        catch (SceneException error)
        {
            foreach (Diagnostic diagnostic in error.Diagnostics)
                report(diagnostic);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            report(Diagnostic.Error("there is no such file", new SourceLocation(path)));
        }
        catch (InvalidDataException)
        {
            report(Diagnostic.Error("the compressed data is damaged", new SourceLocation(path)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string reason = Directory.Exists(path) ? "it is a folder" : error.Message.TrimEnd('.');
            report(Diagnostic.Error($"the file cannot be read: {reason}", new SourceLocation(path)));
        }
        return default;
    }

    public static ByteSource Open(string path)
    {
        if (!FileView.Current.IsInside(path))
            throw new SceneException(FileView.Current.Refusal(path)!, new SourceLocation(path));
        var source = new ByteSource(path, FileView.Current.GivenAs(path) is { } given
            ? new MemoryStream(given)
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0));
        // Bare floats can begin with gzip's mark by chance, so the reserved flag bits must be clear too.
        if (source.Length is not null && source.Peek(4) is [0x1f, 0x8b, 8, < 32])
            source.Unpack();
        return source;
    }

    /// <summary>If a byte-order mark or the zeros of wide characters begin the file, converts it all to UTF-8 without a mark.</summary>
    public void DecodeText()
    {
        (Encoding? encoding, int mark) = Peek(4) switch
        {
            [0xef, 0xbb, 0xbf, ..] => (null, 3),
            [0xff, 0xfe, 0, 0] => (Encoding.UTF32, 4),
            [0xff, 0xfe, ..] => (Encoding.Unicode, 2),
            [0xfe, 0xff, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        Skip(mark);
        if (encoding is null)
            return;
        var wide = new MemoryStream(ReadToEnd());
        _stream.Dispose();
        _stream = Encoding.CreateTranscodingStream(wide, encoding, Encoding.UTF8);
        Length = null;
    }

    /// <summary>The next bytes, or fewer if the file ends first. They are not used up.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_end - _start < count)
        {
            if (!ReadMore())
                return Window;
        }
        return _buffer.AsSpan(_start, count);
    }

    /// <summary>Uses up the next bytes, or fewer if the file ends first. They are valid until the next read.</summary>
    public ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> bytes = Peek(count);
        _start += bytes.Length;
        return bytes;
    }

    /// <summary>Uses up bytes of the window.</summary>
    public void Skip(int count) => _start += count;

    /// <summary>Widens the window; false at the end of the file. The buffer grows only as real data fills it.</summary>
    public bool ReadMore()
    {
        int held = _end - _start;
        if (held == Array.MaxLength)
            throw Error("a file of this kind may have at most 2 GB");
        byte[] target = held > _buffer.Length / 2 ? new byte[Math.Min(2L * _buffer.Length, Array.MaxLength)] : _buffer;
        Window.CopyTo(target);
        (_buffer, _start, _end) = (target, 0, held);
        int read = _stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _end += read;
        _total += read;
        if (_total > Limits.UnpackedBytes)
            throw Error($"the file holds more than the limit of {Limits.UnpackedBytes >> 30} GB");
        return read > 0;
    }

    public byte[] ReadToEnd()
    {
        if (Length is not (long length and <= int.MaxValue / 2))
            return Take(int.MaxValue).ToArray();
        var bytes = new byte[Window.Length + Math.Max(length - _total, 0)];
        Window.CopyTo(bytes);
        _stream.ReadExactly(bytes.AsSpan(Window.Length));
        _start = _end;
        return bytes;
    }

    public SceneException Error(string message) => new(message, new SourceLocation(Path));

    public void Dispose() => _stream.Dispose();

    // Kept apart so that the compression assembly is loaded only for a packed file.
    private void Unpack()
    {
        _stream.Position = 0;
        _stream = new GZipStream(_stream, CompressionMode.Decompress);
        (_start, _end, _total, Length) = (0, 0, 0, null);
    }
}

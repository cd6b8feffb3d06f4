namespace Sunlit.Java.Library.IO;

internal abstract class OutputStream
{
    private protected OutputStream(Stream stream) => Stream = stream;

    internal Stream Stream { get; }

    public void write(int value) => Stream.WriteByte((byte)value);
    public void flush() => Stream.Flush();
    public void close() => Stream.Dispose();
}

internal sealed class FileOutputStream(string path, bool appends)
    : OutputStream(
        new FileStream(path, appends ? FileMode.Append : FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete))
{
    public FileOutputStream(string path) : this(path, false) { }
    public FileOutputStream(JavaFile file) : this(file.getPath()) { }
}

internal sealed class BufferedOutputStream(OutputStream target) : OutputStream(target.Stream);

internal sealed class FileInputStream(string path)
{
    public FileInputStream(JavaFile file) : this(file.getPath()) { }

    internal Stream Stream { get; } = File.OpenRead(path);

    public int read() => Stream.ReadByte();
    public void close() => Stream.Dispose();
}

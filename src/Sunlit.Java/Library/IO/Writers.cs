namespace Sunlit.Java.Library.IO;

internal abstract class Writer
{
    public abstract void write(string text);
    public abstract void flush();
    public abstract void close();
    public void write(int letter) => write(((char)letter).ToString());

    public Writer append(string text)
    {
        write(text);
        return this;
    }
}

internal class OutputStreamWriter : Writer
{
    private readonly Func<TextWriter> _target;
    private readonly TextWriter? _owned;

    public OutputStreamWriter(OutputStream stream) : this(new StreamWriter(stream.Stream)) { }

    /// <summary>For the console, which code must not close and a host may redirect.</summary>
    internal OutputStreamWriter(Func<TextWriter> target) => _target = target;

    private OutputStreamWriter(TextWriter owned) : this(() => owned) => _owned = owned;

    public override void write(string text) => _target().Write(text);
    public override void flush() => _target().Flush();
    public override void close() => _owned?.Dispose();
}

internal sealed class FileWriter(string path, bool appends) : OutputStreamWriter(new FileOutputStream(path, appends))
{
    public FileWriter(string path) : this(path, false) { }
    public FileWriter(JavaFile file) : this(file.getPath()) { }
    public FileWriter(JavaFile file, bool appends) : this(file.getPath(), appends) { }
}

internal sealed class BufferedWriter(Writer target) : Writer
{
    public void newLine() => write("\n");
    public override void write(string text) => target.write(text);
    public override void flush() => target.flush();
    public override void close() => target.close();
}

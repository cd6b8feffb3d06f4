namespace Sunlit.Java.Library.IO;

internal abstract class Reader
{
    private protected Reader(TextReader text) => Text = text;

    internal TextReader Text { get; }

    public int read() => Text.Read();
    public bool ready() => Text.Peek() >= 0;
    public void close() => Text.Dispose();
}

internal class InputStreamReader(FileInputStream stream) : Reader(new StreamReader(stream.Stream));

internal sealed class FileReader(string path) : InputStreamReader(new FileInputStream(path))
{
    public FileReader(JavaFile file) : this(file.getPath()) { }
}

internal sealed class BufferedReader(Reader source) : Reader(source.Text)
{
    public string? readLine() => Text.ReadLine();
}

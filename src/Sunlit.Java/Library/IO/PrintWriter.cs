using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Util;

namespace Sunlit.Java.Library.IO;

internal class PrintWriter(Writer target) : Writer
{
    public PrintWriter(Writer target, bool flushesLines) : this(target) => FlushesLines = flushesLines;
    public PrintWriter(OutputStream stream) : this(new OutputStreamWriter(stream)) { }
    public PrintWriter(string path) : this(new FileWriter(path)) { }
    public PrintWriter(JavaFile file) : this(new FileWriter(file)) { }

    private bool FlushesLines { get; }

    public override void write(string text) => target.write(text);
    public override void flush() => target.flush();
    public override void close() => target.close();

    public void print(object? value) => write(JavaString.valueOf(value));
    public void print(char value) => write(JavaString.valueOf(value));
    public void print(char[] value) => write(JavaString.valueOf(value));
    public void print(bool value) => write(JavaString.valueOf(value));
    public void print(int value) => write(JavaString.valueOf(value));
    public void print(long value) => write(JavaString.valueOf(value));
    public void print(float value) => write(JavaString.valueOf(value));
    public void print(double value) => write(JavaString.valueOf(value));
    public void println() => println("");
    public void println(char value) => println(JavaString.valueOf(value));
    public void println(char[] value) => println(JavaString.valueOf(value));
    public void println(bool value) => println(JavaString.valueOf(value));
    public void println(int value) => println(JavaString.valueOf(value));
    public void println(long value) => println(JavaString.valueOf(value));
    public void println(float value) => println(JavaString.valueOf(value));
    public void println(double value) => println(JavaString.valueOf(value));
    public PrintWriter format(string pattern, params object?[] values) => printf(pattern, values);
    public PrintWriter format(Locale locale, string pattern, params object?[] values) => printf(pattern, values);
    public PrintWriter printf(Locale locale, string pattern, params object?[] values) => printf(pattern, values);

    public PrintWriter printf(string pattern, params object?[] values)
    {
        write(Formatting.Format(pattern, values));
        return this;
    }

    public void println(object? value)
    {
        write(JavaString.valueOf(value) + "\n");
        if (FlushesLines)
            flush();
    }
}

internal sealed class PrintStream : PrintWriter
{
    public PrintStream(OutputStream stream) : this(new OutputStreamWriter(stream)) { }
    public PrintStream(string path) : this(new FileWriter(path)) { }
    public PrintStream(JavaFile file) : this(new FileWriter(file)) { }
    internal PrintStream(Writer target) : base(target, flushesLines: true) { }
}

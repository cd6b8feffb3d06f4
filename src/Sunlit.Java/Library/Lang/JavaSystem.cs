using System.Diagnostics;
using Sunlit.Java.Library.IO;

namespace Sunlit.Java.Library.Lang;

internal static class JavaSystem
{
    public static readonly PrintStream @out = new(new OutputStreamWriter(() => Console.Out));
    public static readonly PrintStream err = new(new OutputStreamWriter(() => Console.Error));

    public static long currentTimeMillis() => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
    public static long nanoTime() => Stopwatch.GetElapsedTime(0).Ticks * 100;
    public static string? getenv(string name) => Environment.GetEnvironmentVariable(name);
    public static string getProperty(string name, string otherwise) => getProperty(name) ?? otherwise;

    /// <summary>It ends the scene, not the program, which may have other frames to render.</summary>
    public static void exit(int status) => throw new SceneException($"the code called System.exit({status})");

    public static string? getProperty(string name) => name switch
    {
        "user.dir" => Environment.CurrentDirectory,
        "user.home" => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
        "java.io.tmpdir" => Path.TrimEndingDirectorySeparator(Path.GetTempPath()),
        "file.separator" => JavaFile.separator,
        "line.separator" => "\n",
        _ => null,
    };

    public static void arraycopy(object source, int from, object target, int to, int count)
    {
        if (Math.Min(Math.Min(from, to), count) < 0 || count > ((Array)source).Length - from || count > ((Array)target).Length - to)
            throw new ArrayIndexOutOfBoundsException();
        Array.Copy((Array)source, from, (Array)target, to, count);
    }
}

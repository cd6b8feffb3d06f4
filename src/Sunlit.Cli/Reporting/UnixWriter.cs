using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Sunlit.Cli.Reporting;

/// <summary>Standard output or error, in UTF-8. Setting up the console's own streams takes a tenth of a small render.</summary>
internal sealed class UnixWriter(int descriptor) : TextWriter
{
    public const int Output = 1, Error = 2;

    public override Encoding Encoding => Encoding.UTF8;

    public bool IsTerminal => IsATerminal(descriptor) == 1;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(value ?? "");
        int sent = (int)Send(descriptor, bytes, bytes.Length);
        if (sent < bytes.Length)
            WriteRest(bytes, Math.Max(sent, 0));
    }

    /// <summary>The console's stream knows when to wait, when to try again and what to throw.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteRest(byte[] bytes, int sent)
    {
        using Stream console = descriptor == Output ? Console.OpenStandardOutput() : Console.OpenStandardError();
        console.Write(bytes.AsSpan(sent));
    }

    [DllImport("libc", EntryPoint = "write")]
    private static extern nint Send(int descriptor, byte[] bytes, nint count);

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsATerminal(int descriptor);
}

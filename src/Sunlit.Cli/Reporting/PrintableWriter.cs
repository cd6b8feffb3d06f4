using System.Text;

namespace Sunlit.Cli.Reporting;

/// <summary>Names come from other people's files, and must not be able to send a terminal commands.</summary>
internal sealed class PrintableWriter(TextWriter target) : TextWriter(target.FormatProvider)
{
    public override Encoding Encoding => target.Encoding;

    public static string Mend(string text)
    {
        char[]? mended = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsControl(text[i]) && text[i] is not ('\n' or '\t') && text.AsSpan(i) is not ['\r', '\n', ..])
                (mended ??= text.ToCharArray())[i] = '?';
        }
        return mended is null ? text : new string(mended);
    }

    public static string InOneLine(string name) => string.Concat(name.Select(letter => char.IsControl(letter) ? '?' : letter));

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => target.Write(Mend(value ?? ""));

    public override void WriteLine(string? value) => target.WriteLine(Mend(value ?? ""));

    public override void Flush() => target.Flush();
}

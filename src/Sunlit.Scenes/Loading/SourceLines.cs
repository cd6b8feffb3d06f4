using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Loading;

/// <summary>Gives diagnostics their lines. Files are streamed and not kept, so each one at fault is read once more.</summary>
internal static class SourceLines
{
    private const int Before = 80;
    private const int Width = 120;

    public static ImmutableArray<Diagnostic> Attach(IEnumerable<Diagnostic> diagnostics)
    {
        Diagnostic[] all = [.. diagnostics];
        var byFile = new Dictionary<string, List<int>>();
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = all[i] with { Message = Printable(all[i].Message, keepLines: true) };
            if (all[i] is not { Location: { File: { } file, Line: > 0 }, Excerpt: null })
                continue;
            if (!byFile.TryGetValue(file, out List<int>? indices))
                byFile[file] = indices = [];
            indices.Add(i);
        }
        foreach ((string file, List<int> indices) in byFile)
        {
            // A pipe has no length, and opening it again would wait for ever.
            if (File.Exists(file) && new FileInfo(file) is { Length: > 0 } && !file.StartsWith("/dev/", StringComparison.Ordinal))
                ByteSource.Read(file, _ => { }, source => Attach(source, all, indices));
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(all);
    }

    private static Diagnostic[] Attach(ByteSource source, Diagnostic[] all, List<int> indices)
    {
        source.DecodeText();
        indices.Sort((a, b) => all[a].Location.Line != all[b].Location.Line
            ? all[a].Location.Line - all[b].Location.Line
            : all[a].Location.Column - all[b].Location.Column);
        int line = 1, passed = 0;
        foreach (int index in indices)
        {
            SourceLocation location = all[index].Location;
            for (; line < location.Line; line++, passed = 0)
            {
                if (!SkipLine(source))
                    return all;
            }
            int column = Math.Max(0, location.Column - 1);
            while (passed < column - Before && source.Peek(4) is [not ((byte)'\r' or (byte)'\n'), ..] next)
            {
                source.Skip(Rune.DecodeFromUtf8(next, out _, out int length) == System.Buffers.OperationStatus.Done ? length : 1);
                passed++;
            }
            all[index] = all[index] with { Excerpt = Excerpt(source.Peek(4 * Width + 4), column - passed, passed > 0) };
        }
        return all;
    }

    private static SourceExcerpt Excerpt(ReadOnlySpan<byte> bytes, int caret, bool clipped)
    {
        int length = bytes.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : bytes.Length;
        // Do not cut through a letter, which would make the line look like another encoding.
        for (length = Math.Min(length, 4 * Width); length > 0 && length < bytes.Length && (bytes[length] & 0xC0) == 0x80;)
            length--;
        string text = Printable(WordTable.Decode(bytes[..length]), keepLines: false).TrimEnd();
        if (text.Length > Width)
            text = text[..(char.IsLowSurrogate(text[Width]) ? Width - 1 : Width)] + "…";
        return clipped
            ? new SourceExcerpt("…" + text, Math.Min(caret, text.Length) + 1)
            : new SourceExcerpt(text, Math.Min(caret, text.Length));
    }

    private static bool SkipLine(ByteSource source)
    {
        int end;
        while ((end = source.Window.IndexOfAny("\r\n"u8)) < 0)
        {
            source.Skip(source.Window.Length);
            if (!source.ReadMore())
                return false;
        }
        source.Skip(end);
        source.Skip(source.Peek(2).SequenceEqual("\r\n"u8) ? 2 : 1);
        return true;
    }

    /// <summary>A file's control characters must not reach the terminal, and a tab would move the caret.</summary>
    private static string Printable(string text, bool keepLines)
    {
        char[] letters = text.ToCharArray();
        foreach (ref char letter in letters.AsSpan())
            letter = char.IsControl(letter) && !(keepLines && letter == '\n') ? ' ' : letter;
        return new string(letters);
    }
}

using System.Text;
using System.Text.Unicode;

namespace Sunlit.Scenes.Syntax;

/// <summary>Decodes words, and gives one string for a word that keeps coming back.</summary>
internal sealed class WordTable
{
    private const int LongestKept = 32;

    // Windows-1252 differs from Latin-1 only at 0x80…0x9F.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private readonly string?[] _recent = new string?[1024];

    /// <summary>As UTF-8 if it is valid, and else as Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
            return Encoding.UTF8.GetString(text);
        var letters = new char[text.Length];
        for (int i = 0; i < text.Length; i++)
            letters[i] = text[i] is >= 0x80 and < 0xA0 ? Windows1252[text[i] - 0x80] : (char)text[i];
        return new string(letters);
    }

    public string Get(ReadOnlySpan<byte> word)
    {
        if (word.Length > LongestKept)
            return Decode(word);
        uint hash = 0;
        foreach (byte letter in word)
            hash = (hash + letter) * 0x9E3779B1;
        ref string? slot = ref _recent[hash >> 22];
        return slot is not null && Ascii.Equals(word, slot) ? slot : slot = Decode(word);
    }
}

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

    // Plain loops beat the library's vector code on words this short, and need nothing loaded at start-up.
    public string Get(ReadOnlySpan<byte> word)
    {
        uint hash = 0, bits = 0;
        foreach (byte letter in word)
        {
            hash = 31 * hash + letter;
            bits |= letter;
        }
        if (word.Length > LongestKept || bits >= 0x80)
            return Decode(word);
        ref string? slot = ref _recent[hash * 0x9E3779B1 >> 22];
        return slot is not null && Spells(slot, word) ? slot : slot = Encoding.UTF8.GetString(word);
    }

    private static bool Spells(string text, ReadOnlySpan<byte> word)
    {
        if (text.Length != word.Length)
            return false;
        for (int i = 0; i < word.Length; i++)
        {
            if (text[i] != word[i])
                return false;
        }
        return true;
    }
}

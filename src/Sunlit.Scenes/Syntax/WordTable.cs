using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Sunlit.Scenes.Syntax;

/// <summary>What a word tells the lexer of the text after it.</summary>
internal enum Lead : byte
{
    None,
    NewName,
    UsedName,

    /// <summary>The name of an instance, in .sca.</summary>
    Instance,
    File,
    FileInBlock,

    /// <summary>Numbers that are no names.</summary>
    Data,
    DataInBlock,
}

/// <summary>Decodes words, and gives one string for a word that keeps coming back.</summary>
internal sealed class WordTable
{
    public const int ShortLength = 16;

    private const int LongestKept = 32;

    // Windows-1252 differs from Latin-1 only at 0x80…0x9F.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private readonly string?[] _recent = new string?[256];
    private readonly ShortWord[] _short = new ShortWord[256];

    public static Lead LeadOf(string word) => word switch
    {
        "name" => Lead.NewName,
        "shader" or "geometry" => Lead.UsedName,
        "instance" or "inst" or "i" => Lead.Instance,
        "texture" or "diff.texture" or "spec.texture" or "filename" or "mapfile" or "input" or "include" or "inc" or "includepath"
            or "texturepath" or "string" or "str" => Lead.File,
        "image" => Lead.FileInBlock,
        "points" or "triangles" or "quads" or "vertex" or "facevarying" or "face" or "none" or "face_shaders" or "v" or "t" or "row"
            or "col" or "translate" or "scale" or "scaleu" or "rotate" or "rotatex" or "rotatey" or "rotatez" or "r" or "int[]"
            or "float[]" or "point[]" or "vector[]" => Lead.Data,
        "c" => Lead.DataInBlock,
        _ => Lead.None,
    };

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

    /// <summary>Gives the word that starts the text, if it is of plain ASCII and white space follows within a vector's length.</summary>
    public string? GetShort(ReadOnlySpan<byte> text, out Lead lead)
    {
        Vector128<sbyte> letters = Vector128.Create(text).AsSByte();
        Vector128<sbyte> stops = Vector128.LessThan(letters, Vector128.Create((sbyte)'#'))
            | Vector128.GreaterThan(letters, Vector128.Create((sbyte)'z'));
        int length = BitOperations.TrailingZeroCount(stops.ExtractMostSignificantBits());
        lead = Lead.None;
        if (length >= ShortLength || text[length] > ' ')
            return null;
        Vector128<ulong> key = (letters & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length))).AsUInt64();
        ref ShortWord slot = ref _short[(key[0] + 31 * key[1]) * 0x9E3779B97F4A7C15 >> 56];
        if (slot.First != key[0] || slot.Second != key[1])
        {
            string word = Encoding.Latin1.GetString(text[..length]);
            slot = new ShortWord(key[0], key[1], word, LeadOf(word));
        }
        lead = slot.Lead;
        return slot.Word;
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
        ref string? slot = ref _recent[hash * 0x9E3779B1 >> 24];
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

    private readonly record struct ShortWord(ulong First, ulong Second, string Word, Lead Lead);
}

using System.Text;
using System.Text.Unicode;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Reads the words of one line. A word that begins with <c>#</c> ends it.</summary>
internal ref struct Line(ReadOnlySpan<byte> text, string path, int number)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _position;
    private int _wordStart;

    public readonly ReadOnlySpan<byte> Text => _text;

    public readonly int LineNumber => number;

    /// <summary>Where the last word began.</summary>
    public readonly SourceLocation Location => new(path, number, _wordStart + 1);

    /// <summary>Text is UTF-8 if it can be, and otherwise Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeLegacy(bytes);

    /// <summary>Quotes a word for a message, without letting a binary file flood or command the terminal.</summary>
    public static string Quote(ReadOnlySpan<byte> word)
    {
        const int Longest = 40;
        if (word.IsEmpty)
            return "the end of the line";
        string shown = string.Concat(Decode(word[..Math.Min(word.Length, Longest)])
            .Select(letter => char.IsControl(letter) ? '?' : letter));
        return word.Length > Longest ? $"'{shown}...'" : $"'{shown}'";
    }

    public bool HasWord()
    {
        ReadOnlySpan<byte> text = _text;
        int position = _position;
        while (position < text.Length && text[position] <= ' ')
            position++;
        _position = position;
        return position < text.Length && text[position] != '#';
    }

    /// <summary>The next word, or nothing at the end of the line.</summary>
    public ReadOnlySpan<byte> Word()
    {
        bool found = HasWord();
        ReadOnlySpan<byte> text = _text;
        int start = _wordStart = _position, end = start;
        while (found && end < text.Length && text[end] > ' ')
            end++;
        _position = end;
        return text[start..end];
    }

    /// <summary>All that is left, as one name.</summary>
    public string Rest()
    {
        HasWord();
        _wordStart = _position;
        _position = _text.Length;
        return Decode(_text[_wordStart..]).Trim();
    }

    /// <summary>Goes back into the last word, keeping only its first bytes as read.</summary>
    public void KeepOfWord(int length) => _position = _wordStart + length;

    public void SkipRest() => _position = _text.Length;

    public float Number() => Number(Word());

    public readonly float Number(ReadOnlySpan<byte> word) =>
        Numbers.TryParse(word, out float value) && float.IsFinite(value) ? value : throw Expected("a finite number", word);

    /// <summary>The same range as <see cref="Number()"/>, with all the digits.</summary>
    public double PreciseNumber()
    {
        ReadOnlySpan<byte> word = Word();
        return Numbers.TryParse(word, out double value) && float.IsFinite((float)value) ? value : throw Expected("a finite number", word);
    }

    public Vec3 Vector() => new(Number(), Number(), Number());

    /// <summary>Reads part of a normal or a UV. Exporters write NaN there for faces with no area, and that is taken as 0.</summary>
    public float NumberOrZero()
    {
        ReadOnlySpan<byte> word = Word();
        if (Numbers.TryParse(word, out float value))
            return float.IsFinite(value) ? value : 0f;
        return Numbers.IsNotANumber(word) ? 0f : throw Expected("a number", word);
    }

    public int Integer() => Integer(Word());

    public readonly int Integer(ReadOnlySpan<byte> word) =>
        Numbers.TryParse(word, out int value) ? value : throw Expected("a whole number", word);

    public readonly SceneException Expected(string what, ReadOnlySpan<byte> found) => Error($"expected {what}, found {Quote(found)}");

    public readonly SceneException Error(string message) => new(message, Location);

    private static string DecodeLegacy(ReadOnlySpan<byte> bytes) => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
}

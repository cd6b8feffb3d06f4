using System.Globalization;
using System.Text;

namespace Sunlit.Java.Syntax;

/// <param name="start">Where the text begins in the user's file.</param>
internal sealed class Lexer(string text, SourceLocation start)
{
    private static readonly HashSet<string> Keywords =
    [
        "abstract", "assert", "boolean", "break", "byte", "case", "catch", "char", "class", "continue", "default", "do", "double", "else",
        "extends", "final", "finally", "float", "for", "if", "implements", "import", "instanceof", "int", "interface", "long", "native",
        "new", "package", "private", "protected", "public", "return", "short", "static", "strictfp", "super", "switch", "synchronized",
        "this", "throw", "throws", "transient", "try", "void", "volatile", "while",
    ];

    // Longest first.
    private static readonly string[] Operators =
    [
        ">>>=", "<<=", ">>=", ">>>", "...", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
        "<<", ">>", "->", "::", "+", "-", "*", "/", "%", "&", "|", "^", "~", "!", "<", ">", "=", "?", ":", ";", ",", ".", "(", ")", "[",
        "]", "{", "}", "@",
    ];

    private int _position;
    private int _line = Math.Max(start.Line, 1);
    private int _lineStart = 1 - Math.Max(start.Column, 1);

    private SourceLocation Here => new(start.File, _line, _position - _lineStart + 1);

    public List<Token> ReadAll()
    {
        var tokens = new List<Token>();
        for (SkipSpace(); _position < text.Length; SkipSpace())
            tokens.Add(Read());
        tokens.Add(new Token(TokenKind.End, "", Here));
        return tokens;
    }

    private char Peek(int ahead = 0) => _position + ahead < text.Length ? text[_position + ahead] : '\0';

    private bool IsAt(string word) => text.AsSpan(_position).StartsWith(word);

    private void Advance()
    {
        char passed = text[_position++];
        if (passed == '\n' || (passed == '\r' && Peek() != '\n'))
            (_line, _lineStart) = (_line + 1, _position);
    }

    private void SkipSpace()
    {
        while (_position < text.Length)
        {
            if (char.IsWhiteSpace(Peek()) || Peek() is '\uFEFF' or '\u001A')
            {
                Advance();
            }
            else if (IsAt("//"))
            {
                while (_position < text.Length && Peek() is not ('\n' or '\r'))
                    Advance();
            }
            else if (IsAt("/*"))
            {
                int end = text.IndexOf("*/", _position + 2, StringComparison.Ordinal);
                if (end < 0)
                    throw new SceneException("this comment is never closed", Here);
                while (_position < end + 2)
                    Advance();
            }
            else
            {
                return;
            }
        }
    }

    private Token Read()
    {
        (SourceLocation at, int first, char next) = (Here, _position, Peek());
        if (char.IsAsciiDigit(next) || (next == '.' && char.IsAsciiDigit(Peek(1))))
            return ReadNumber();
        if (next is '"' or '\'')
            return ReadQuoted(next);
        if (char.IsLetter(next) || next is '_' or '$')
        {
            while (char.IsLetterOrDigit(Peek()) || Peek() is '_' or '$')
                _position++;
            string word = text[first.._position];
            return word is "true" or "false" or "null"
                ? new Token(TokenKind.Literal, word, at, word == "null" ? null : word == "true")
                : new Token(Keywords.Contains(word) ? TokenKind.Symbol : TokenKind.Name, word, at);
        }
        string symbol = Array.Find(Operators, IsAt) ?? throw new SceneException($"the character U+{(int)next:X4} cannot stand here", at);
        _position += symbol.Length;
        return new Token(TokenKind.Symbol, symbol, at);
    }

    private Token ReadNumber()
    {
        (SourceLocation at, int first) = (Here, _position);
        bool isHex = IsAt("0x") || IsAt("0X");
        while (char.IsAsciiLetterOrDigit(Peek()) || Peek() is '.' or '_' || (!isHex && Peek() is '+' or '-' && Peek(-1) is 'e' or 'E'))
            _position++;
        string word = text[first.._position];
        object? value = NumberOf(word.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant(), isHex);
        return new Token(TokenKind.Literal, word, at, value ?? throw new SceneException($"'{word}' is malformed or too large", at));
    }

    private static object? NumberOf(string word, bool isHex)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!isHex && word.AsSpan().ContainsAny(".efd"))
        {
            if (word[^1] == 'f')
                return float.TryParse(word[..^1], NumberStyles.Float, culture, out float single) && float.IsFinite(single) ? single : null;
            return double.TryParse(word.TrimEnd('d'), NumberStyles.Float, culture, out double real) && double.IsFinite(real) ? real : null;
        }
        bool isLong = word[^1] == 'l';
        string digits = word[(isHex ? 2 : 0)..(isLong ? ^1 : ^0)];
        int radix = isHex ? 16 : digits.Length > 1 && digits[0] == '0' ? 8 : 10;
        try
        {
            // A decimal may reach the size of the most negative number, whose minus is a token of its own.
            ulong whole = Convert.ToUInt64(digits, radix);
            ulong largest = radix == 10 ? 1UL << (isLong ? 63 : 31) : isLong ? ulong.MaxValue : uint.MaxValue;
            return whole > largest ? null : isLong ? (long)whole : (object)(int)whole;
        }
        catch (Exception fault) when (fault is FormatException or OverflowException or ArgumentException)
        {
            return null;
        }
    }

    private Token ReadQuoted(char quote)
    {
        (SourceLocation at, int first) = (Here, _position++);
        var value = new StringBuilder();
        while (Peek() != quote)
        {
            if (_position >= text.Length || Peek() is '\n' or '\r')
                throw new SceneException("this quotation is not closed on its line", at);
            value.Append(Peek() == '\\' ? ReadEscape() : text[_position++]);
        }
        _position++;
        if (quote == '\'' && value.Length != 1)
            throw new SceneException("single quotes hold exactly one character", at);
        return new Token(TokenKind.Literal, text[first.._position], at, quote == '"' ? value.ToString() : value[0]);
    }

    private char ReadEscape()
    {
        SourceLocation at = Here;
        char letter = Peek(1);
        _position += 2;
        if ("btnfr\"'\\".IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index)
            return "\b\t\n\f\r\"'\\"[index];
        if (letter is >= '0' and <= '7')
        {
            int code = letter - '0';
            for (int more = letter <= '3' ? 2 : 1; more > 0 && Peek() is >= '0' and <= '7'; more--)
                code = code * 8 + text[_position++] - '0';
            return (char)code;
        }
        if (letter != 'u' || _position + 4 > text.Length
            || !ushort.TryParse(text.AsSpan(_position, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort unit))
            throw new SceneException(@"this is not an escape; write a backslash as \\", at);
        _position += 4;
        return (char)unit;
    }
}

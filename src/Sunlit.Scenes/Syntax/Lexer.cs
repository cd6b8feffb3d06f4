using System.Runtime.CompilerServices;
using Pidgin;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Syntax;

/// <summary>Splits the bytes of a .sc or .sca file into tokens for Pidgin, a window at a time.</summary>
internal sealed class Lexer : ITokenStream<Token>
{
    private readonly ByteSource _source;
    private readonly WordTable _words = new();
    private int _line = 1;
    private int _column = 1;
    private bool _afterCarriageReturn;
    private bool _ended;
    private bool _closed;
    private int _lineOfLastWord;
    private bool _drained;
    private int _depth;
    private int _blankLength;

    // What the last token says of the next, if it is a word on this line.
    private Lead _previous;
    private bool _numbersAreData;

    public Lexer(ByteSource source)
    {
        _source = source;
        source.DecodeText();
        ReadOnlySpan<byte> start = source.Peek(256);
        for (int i = 1; i < start.Length; i++)
        {
            if (start[i - 1] == 0 && (start[i] != 0 || i == 1))
                throw source.Error("this is not a scene: the file is not text");
        }
    }

    public int ChunkSizeHint => 512;

    public int Read(Span<Token> buffer)
    {
        int count = 0;
        while (count < buffer.Length && !_ended)
        {
            count += ReadPlainTokens(buffer[count..]);
            if (count < buffer.Length && TryReadOther(out buffer[count]))
                count++;
        }
        // The grammar can always look at a token, even at the end.
        if (_ended && !_closed && count < buffer.Length)
            (buffer[count++], _closed) = (default, true);
        return count;
    }

    /// <summary>Reads white space, plain numbers, short words of ASCII and lone braces, which are nearly all of a big scene.</summary>
    private int ReadPlainTokens(Span<Token> buffer)
    {
        ReadOnlySpan<byte> text = _source.Window;
        int at = 0, count = 0, lineStart = 1 - _column;
        while ((uint)at < (uint)text.Length && (uint)count < (uint)buffer.Length)
        {
            byte letter = text[at];
            if (letter <= ' ')
            {
                if (letter is (byte)'\n' or (byte)'\r')
                {
                    bool secondHalf = letter == '\n' && (at > 0 ? text[at - 1] == '\r' : _afterCarriageReturn);
                    _line += secondHalf ? 0 : 1;
                    lineStart = at + 1;
                    _previous = Lead.None;
                }
                at++;
                continue;
            }
            int length;
            if (letter > '9')
            {
                _column = at - lineStart + 1;
                length = ReadPlainWord(text[at..], ref buffer[count]);
            }
            else if (_numbersAreData && (length = NumberSyntax.ReadPlain(text[at..], out double number)) > 0)
            {
                buffer[count] = new Token(TokenKind.Number, null, number, _line, at - lineStart + 1);
                _previous = Lead.None;
            }
            else
            {
                break;
            }
            if (length == 0)
                break;
            count++;
            at += length;
        }
        if (at > 0)
            _afterCarriageReturn = text[at - 1] == '\r';
        _blankLength = count == 0 && at == text.Length ? _blankLength + at : 0;
        if (_blankLength > Limits.BlankLength)
            throw _source.Error($"the file holds more than the limit of {Limits.BlankLength >> 20} MB of white space in a row");
        _column = at - lineStart + 1;
        _source.Skip(at);
        return count;
    }

    /// <summary>Gives its length, or 0 if it needs more care.</summary>
    private int ReadPlainWord(ReadOnlySpan<byte> text, ref Token token)
    {
        if (text.Length <= WordTable.ShortLength)
            return 0;
        if (text[0] == '}' || (text[0] == '{' && text[1] <= ' '))
        {
            token = Brace(text[0]);
            return 1;
        }
        if (!char.IsAsciiLetter((char)text[0]) || _words.GetShort(text, out Lead lead) is not { } word)
            return 0;
        token = Make(TokenKind.Word, word, lead);
        return word.Length;
    }

    /// <summary>Gives false after a comment or a space, and at the end.</summary>
    private bool TryReadOther(out Token token)
    {
        token = default;
        if (!_drained && _source.Window.Length < Limits.WordLength)
            _drained = _source.Peek(Limits.WordLength).Length < Limits.WordLength;
        ReadOnlySpan<byte> text = _source.Window;
        _ended = text.IsEmpty;
        if (_ended || text[0] <= ' ')
            return false;
        _afterCarriageReturn = false;
        if (char.IsAsciiLetter((char)text[0]))
        {
            token = ReadWord(text);
            return true;
        }
        if (OddSpaceLength(text) is > 0 and int space)
        {
            Pass(space);
            return false;
        }
        switch (text)
        {
            case [(byte)'#' or (byte)'%', ..]:
            case [(byte)'/', (byte)'/', .. var rest] when rest is [] or [<= (byte)' ', ..] || !FileNameIsDue():
                SkipLine();
                return false;
            case [(byte)'/', (byte)'*', ..]:
                return !TrySkipComment(out token);
            case [(byte)'"', ..]:
                token = ReadQuoted(text);
                return true;
            default:
                token = ReadWord(text);
                return true;
        }
    }

    /// <summary>No-break spaces come with text pasted from a web page, and byte-order marks with files that were joined.</summary>
    private static int OddSpaceLength(ReadOnlySpan<byte> text) => text switch
    {
        [0xA0, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    };

    /// <summary>Blender starts a relative path with two slashes, which elsewhere open a comment.</summary>
    private bool FileNameIsDue() => _previous is Lead.File || (_previous is Lead.FileInBlock && _depth > 0);

    private Token ReadWord(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && text[length] is > (byte)' ' and not ((byte)'"' or (byte)'{' or (byte)'}'))
        {
            // 0xA0 also ends many UTF-8 letters.
            if (text[length] >= 0xA0 && length > 0 && OddSpaceLength(text[length..]) > (text[length - 1] < 0x80 ? 0 : 1))
                break;
            length++;
        }
        if (length < text.Length && text[length] == '{' && (FileNameIsDue() || _previous is Lead.NewName or Lead.UsedName))
            length = Math.Max(length, BracedNameLength(text));
        if (length == 0)
        {
            Token brace = Brace(text[0]);
            Pass(1);
            return brace;
        }
        if (length >= Limits.WordLength)
            return Fault($"a word is longer than the limit of {Limits.WordLength} bytes");
        ReadOnlySpan<byte> word = text[..length];
        if (word[0] <= '9' && (NumberSyntax.ReadPlain(text, out double number) == length || NumberSyntax.TryRead(word, out number)))
            return Take(TokenKind.Number, _numbersAreData ? null : _words.Get(word), length, length) with { Number = number };
        string spelling = _words.Get(word);
        return spelling == "<code>" ? ReadCode() : Take(TokenKind.Word, spelling, length, spelling.Length);
    }

    /// <summary>Braces need no space around them, but a name such as <c>leaf{2}.png</c>, whose braces pair up, stays whole.</summary>
    private static int BracedNameLength(ReadOnlySpan<byte> text)
    {
        int depth = 0, length = 0;
        for (; length < text.Length && text[length] is > (byte)' ' and not (byte)'"'; length++)
        {
            if (text[length] == '}' && depth == 0)
                break;
            depth += text[length] == '{' ? 1 : text[length] == '}' ? -1 : 0;
        }
        return depth == 0 && !text.StartsWith("{}"u8) ? length : 0;
    }

    private Token ReadQuoted(ReadOnlySpan<byte> text)
    {
        int length = text[1..].IndexOfAny("\"\r\n"u8) is >= 0 and int end ? end : text.Length - 1;
        if (length >= Limits.WordLength - 1)
            return Fault($"a string is longer than the limit of {Limits.WordLength} bytes");
        int quotes = length + 1 < text.Length && text[length + 1] == '"' ? 2 : 1;
        string spelling = _words.Get(text.Slice(1, length));
        double number = 0;
        bool isNumber = length > 0 && text[1] <= '9' && NumberSyntax.TryRead(text.Slice(1, length), out number);
        TokenKind kind = isNumber ? TokenKind.Number : TokenKind.Word;
        return Take(kind, spelling, length + quotes, spelling.Length + quotes) with { Number = number };
    }

    private Token Take(TokenKind kind, string? spelling, int bytes, int letters)
    {
        Token token = Make(kind, spelling, kind == TokenKind.Word ? WordTable.LeadOf(spelling!) : Lead.None);
        _source.Skip(bytes);
        _column += letters;
        return token;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Token Brace(byte letter)
    {
        _depth = letter == '{' ? _depth + 1 : Math.Max(0, _depth - 1);
        return letter == '{' ? Make(TokenKind.Open, "{", Lead.None) : Make(TokenKind.Close, "}", Lead.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Token Make(TokenKind kind, string? spelling, Lead lead)
    {
        bool startsLine = _line > _lineOfLastWord;
        _lineOfLastWord = _line;
        // A number may be a name, so it keeps its spelling, except after the words that most of a big scene's numbers follow.
        if (kind == TokenKind.Word)
        {
            _numbersAreData =
                _previous is not (Lead.NewName or Lead.Instance) && (lead == Lead.Data || (lead == Lead.DataInBlock && _depth > 0));
        }
        _previous = lead;
        return new Token(kind, spelling, 0, _line, _column) { StartsLine = startsLine };
    }

    private Token Fault(string message)
    {
        _ended = true;
        return new Token(TokenKind.Fault, message, 0, _line, _column);
    }

    private void SkipLine()
    {
        int end;
        while ((end = _source.Window.IndexOfAny("\r\n"u8)) < 0)
        {
            _source.Skip(_source.Window.Length);
            if (!_source.ReadMore())
                return;
        }
        _source.Skip(end);
    }

    private bool TrySkipComment(out Token fault)
    {
        fault = new Token(TokenKind.Fault, "this comment is never closed with */", 0, _line, _column);
        Pass(2);
        int end;
        while ((end = _source.Window.IndexOf("*/"u8)) < 0)
        {
            Pass(Math.Max(0, _source.Window.Length - 1));
            _ended = !_source.ReadMore();
            if (_ended)
                return false;
        }
        Pass(end + 2);
        return true;
    }

    /// <summary>The lines after <c>&lt;code&gt;</c>, up to one that holds only the closing tag.</summary>
    private Token ReadCode()
    {
        var token = new Token(TokenKind.Code, null, 0, _line, _column);
        SkipLine();
        ReadOnlySpan<byte> text = _source.Peek(Limits.CodeLength);
        int first = text.StartsWith("\r\n"u8) ? 2 : Math.Min(1, text.Length);
        for (int start = first; start < text.Length;)
        {
            int length = text[start..].IndexOfAny("\r\n"u8) is >= 0 and int end ? end : text.Length - start;
            if (text.Slice(start, length).Trim(" \t"u8).SequenceEqual("</code>"u8))
            {
                token = token with { Spelling = WordTable.Decode(text[first..start]).Replace("\r\n", "\n").Replace('\r', '\n') };
                Pass(start + length);
                return token;
            }
            start += length + 1;
        }
        _ended = true;
        return token with { Kind = TokenKind.Fault, Spelling = "this code has no line of </code> within the limit of 4 MB" };
    }

    /// <summary>Moves over bytes that may hold line ends.</summary>
    private void Pass(int count)
    {
        foreach (byte letter in _source.Take(count))
        {
            if (letter == '\r' || (letter == '\n' && !_afterCarriageReturn))
                _line++;
            _column = letter is (byte)'\r' or (byte)'\n' ? 1 : (letter & 0xC0) == 0x80 ? _column : _column + 1;
            _afterCarriageReturn = letter == '\r';
        }
    }
}

using System.Globalization;

namespace Sunlit.Scenes.Syntax;

/// <param name="Spelling">A number has none if its value will do, which saves a string for each of millions.</param>
internal readonly record struct Token(TokenKind Kind, string? Spelling, double Number, int Line, int Column)
{
    /// <summary>It is a word, and the first on its line. After an error, reading goes on from such a word.</summary>
    public bool StartsLine { get; init; }

    public string Quoted => Kind == TokenKind.Code ? "a block of code" : Text.Length > 60 ? $"'{Text[..60]}…'" : $"'{Text}'";

    public string Text => Spelling ?? Number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Anything may be named by a number.</summary>
    public bool IsName => Kind is TokenKind.Word or TokenKind.Number;

    public bool IsWhole => Kind == TokenKind.Number && (int)Number == Number;

    public bool Is(string word) => Kind == TokenKind.Word && Spelling == word;
}

internal enum TokenKind : byte
{
    End,
    Word,
    Number,
    Open,
    Close,
    Code,

    /// <summary>Text that cannot be split into tokens. The token's text says why.</summary>
    Fault,
}

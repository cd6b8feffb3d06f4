using System.Globalization;

namespace Sunlit.Scenes.Syntax;

/// <param name="Spelling">A number has none if its value will do, which saves a string for each of millions.</param>
internal readonly record struct Token(TokenKind Kind, string? Spelling, double Number, int Line, int Column)
{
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

namespace Sunlit.Scenes.Syntax;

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

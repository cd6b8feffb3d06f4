namespace Sunlit.Java.Syntax;

internal enum TokenKind
{
    Name,

    /// <summary>A keyword, an operator or punctuation.</summary>
    Symbol,
    Literal,
    End,
}

/// <param name="Value">A literal's value, as the .NET type that stands for its Java type.</param>
internal readonly record struct Token(TokenKind Kind, string Text, SourceLocation At, object? Value = null)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public override string ToString() => Kind == TokenKind.End ? "the end of the code" : $"'{Text}'";
}

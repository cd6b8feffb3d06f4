namespace Sunlit.Java.Syntax;

/// <summary>
/// Reads Java 1.4, with generics, for-each and variable arguments, by recursive descent. This part reads tokens and types.
/// </summary>
internal sealed partial class Parser
{
    private const int DeepestNesting = 200;

    private readonly List<Token> _tokens;
    private int _position;
    private int _depth;

    /// <summary>How much of a <c>&gt;&gt;</c> or <c>&gt;&gt;&gt;</c> has already closed lists of type arguments.</summary>
    private int _closed;

    private Parser(List<Token> tokens) => _tokens = tokens;

    private Token Next => _tokens[_position];

    /// <exception cref="SceneException">At the first thing that is not Java.</exception>
    public static Source Parse(string text, SourceLocation start) => new Parser(new Lexer(text, start).ReadAll()).ReadSource();

    private static bool IsPrimitive(Token token) =>
        token is
        {
            Kind: TokenKind.Symbol, Text: "boolean" or "byte" or "char" or "short" or "int" or "long" or "float" or "double"
            or "void"
        };

    private Token Peek(int ahead) => _tokens[Math.Min(_position + ahead, _tokens.Count - 1)];

    private Token Take() => _tokens[_position++];

    private bool Accept(string symbol)
    {
        if (!Next.Is(symbol))
            return false;
        _position++;
        return true;
    }

    private void Expect(string symbol)
    {
        if (Accept(symbol))
            return;
        if (symbol != ";" || Next.At.Line == Peek(-1).At.Line)
            throw Expected($"'{symbol}'");
        Token last = Peek(-1);
        throw new SceneException("expected ';'", last.At with { Column = last.At.Column + last.Text.Length });
    }

    private SceneException Expected(string what) => Next.Is("->") || Next.Is("::")
        ? Unsupported("lambdas and method references")
        : new SceneException($"expected {what}, found {Next}", Next.At);

    private SceneException Unsupported(string what) => new($"{what} are not part of the Java that scenes can use", Next.At);

    private string ReadName() => Next.Kind == TokenKind.Name ? Take().Text : throw Expected("a name");

    private T Nested<T>(Func<T> read)
    {
        if (++_depth > DeepestNesting)
            throw new SceneException($"the code is nested more than {DeepestNesting} deep", Next.At);
        T result = read();
        _depth--;
        return result;
    }

    private List<T> ReadList<T>(Func<T> read)
    {
        List<T> items = [read()];
        while (Accept(","))
            items.Add(read());
        return items;
    }

    private int ReadBrackets()
    {
        int rank = 0;
        for (; Next.Is("[") && Peek(1).Is("]"); _position += 2)
            rank++;
        return rank;
    }

    private TypeName ReadType() => TryReadType() ?? throw Expected("a type");

    /// <summary>Takes nothing unless it finds a whole type: only what follows tells a declaration from an expression.</summary>
    private TypeName? TryReadType()
    {
        (int position, int closed, SourceLocation at) = (_position, _closed, Next.At);
        if (Next.Kind != TokenKind.Name && !IsPrimitive(Next))
            return null;
        string name = Take().Text;
        for (; Next.Is(".") && Peek(1).Kind == TokenKind.Name; _position += 2)
            name += "." + Peek(1).Text;
        if ((Accept("<") ? Nested(TryReadTypeArguments) : []) is { } arguments)
            return new TypeName(at, name, arguments, ReadBrackets());
        (_position, _closed) = (position, closed);
        return null;
    }

    private List<TypeName>? TryReadTypeArguments()
    {
        List<TypeName> arguments = [];
        if (AcceptClosingAngle())
            return arguments;
        do
        {
            bool isUnbounded = Accept("?") && !Accept("extends") && !Accept("super");
            if ((isUnbounded ? new TypeName(Next.At, "Object", []) : TryReadType()) is not { } argument)
                return null;
            arguments.Add(argument);
        }
        while (Accept(","));
        return AcceptClosingAngle() ? arguments : null;
    }

    private bool AcceptClosingAngle()
    {
        if (!Next.Is(">") && !Next.Is(">>") && !Next.Is(">>>"))
            return false;
        if (++_closed == Next.Text.Length)
            (_position, _closed) = (_position + 1, 0);
        return true;
    }

    private List<TypeParameter> ReadTypeParameters()
    {
        if (!Accept("<"))
            return [];
        List<TypeParameter> parameters = ReadList(() => new TypeParameter(ReadName(), Accept("extends") ? ReadType() : null));
        return AcceptClosingAngle() ? parameters : throw Expected("'>'");
    }
}

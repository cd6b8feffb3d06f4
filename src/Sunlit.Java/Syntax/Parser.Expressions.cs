namespace Sunlit.Java.Syntax;

internal sealed partial class Parser
{
    /// <summary>It is 0 for what is not a binary operator.</summary>
    private static int PrecedenceOf(Token token) => token.Kind != TokenKind.Symbol ? 0 : token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" or "!=" => 6,
        "<" or ">" or "<=" or ">=" or "instanceof" => 7,
        "<<" or ">>" or ">>>" => 8,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        _ => 0,
    };

    private static string? DottedName(Expression expression) => expression switch
    {
        Identifier identifier => identifier.Name,
        Selection selection when DottedName(selection.Target) is { } target => $"{target}.{selection.Name}",
        _ => null,
    };

    private Expression ReadExpression() => Nested(() =>
    {
        Expression left = ReadBinary(1);
        SourceLocation at = Next.At;
        if (Next.Kind == TokenKind.Symbol && Next.Text.EndsWith('='))
            return new Assignment(at, Take().Text[..^1], left, ReadExpression());
        if (!Accept("?"))
            return left;
        Expression then = ReadExpression();
        Expect(":");
        return new Conditional(at, left, then, ReadExpression());
    });

    private Expression ReadParenthesised()
    {
        Expect("(");
        Expression inner = ReadExpression();
        Expect(")");
        return inner;
    }

    private Expression ReadInitialValue() => Next.Is("{") ? ReadArrayItems() : ReadExpression();

    private ArrayItems ReadArrayItems() => Nested(() =>
    {
        var array = new ArrayItems(Next.At, []);
        Expect("{");
        while (!Next.Is("}"))
        {
            array.Items.Add(ReadInitialValue());
            if (!Accept(","))
                break;
        }
        Expect("}");
        return array;
    });

    private Expression ReadBinary(int weakest)
    {
        Expression left = ReadUnary();
        while (PrecedenceOf(Next) >= weakest)
        {
            Token symbol = Take();
            left = symbol.Text == "instanceof"
                ? new InstanceOf(symbol.At, left, ReadType())
                : new Binary(symbol.At, symbol.Text, left, ReadBinary(PrecedenceOf(symbol) + 1));
        }
        return left;
    }

    private Expression ReadUnary()
    {
        SourceLocation at = Next.At;
        if (Next.Is("++") || Next.Is("--"))
            return new Increment(at, Take().Text, Nested(ReadUnary), IsPrefix: true);
        if (Next is { Kind: TokenKind.Symbol, Text: "+" or "-" or "!" or "~" })
            return new Unary(at, Take().Text, Nested(ReadUnary));
        return TryReadCast() is { } type ? new Cast(at, type, Nested(ReadUnary)) : ReadSuffixes(ReadPrimary());
    }

    /// <summary>A name in parentheses is a cast only if what follows cannot carry on an expression: <c>(a) - b</c> subtracts.</summary>
    private TypeName? TryReadCast()
    {
        int first = _position;
        if (Accept("(") && TryReadType() is { } type && Accept(")"))
        {
            bool startsOperand =
                Next.Kind is TokenKind.Name or TokenKind.Literal || Next.Text is "(" or "!" or "~" or "this" or "super" or "new";
            if (startsOperand || IsPrimitive(_tokens[first + 1]))
                return type;
        }
        (_position, _closed) = (first, 0);
        return null;
    }

    private Expression ReadPrimary()
    {
        Token token = Next;
        if (token.Is("("))
            return Peek(1).Is(")") && Peek(2).Is("->") ? throw Unsupported("lambdas") : ReadParenthesised();
        if (token.Kind == TokenKind.Literal)
            return new Literal(token.At, Take().Value);
        if (Accept("new"))
            return ReadNew(token.At);
        if (token.Kind != TokenKind.Name && !token.Is("this") && !token.Is("super"))
            throw Expected("a value");
        _position++;
        if (Next.Is("("))
            return new Call(token.At, null, token.Text, ReadArguments());
        return token.Is("this") ? new This(token.At) : token.Is("super") ? new Super(token.At) : new Identifier(token.At, token.Text);
    }

    private Expression ReadSuffixes(Expression value)
    {
        while (true)
        {
            SourceLocation at = Next.At;
            if (Accept("."))
            {
                value = ReadSelection(value);
            }
            else if (Accept("["))
            {
                value = new Indexing(at, value, ReadExpression());
                Expect("]");
            }
            else if (Next.Is("++") || Next.Is("--"))
            {
                value = new Increment(at, Take().Text, value, IsPrefix: false);
            }
            else
            {
                return value;
            }
        }
    }

    private Expression ReadSelection(Expression target)
    {
        SourceLocation at = Next.At;
        if (Next.Is("new"))
            throw Unsupported("expressions with '.new'");
        if (Accept("class"))
        {
            string type = DottedName(target) ?? throw new SceneException("expected a class before '.class'", at);
            return new ClassLiteral(at, new TypeName(target.At, type, []));
        }
        if (Accept("this"))
            return new This(at, DottedName(target) ?? throw new SceneException("expected a class before '.this'", at));
        string name = ReadName();
        return Next.Is("(") ? new Call(at, target, name, ReadArguments()) : new Selection(at, target, name);
    }

    private List<Expression> ReadArguments()
    {
        Expect("(");
        List<Expression> arguments = Next.Is(")") ? [] : ReadList(ReadExpression);
        Expect(")");
        return arguments;
    }

    private Expression ReadNew(SourceLocation at)
    {
        TypeName type = ReadType();
        if (type.Rank > 0)
            return new NewArray(at, type, [], ReadArrayItems());
        if (!Next.Is("["))
        {
            var header = new ClassDeclaration(at, Modifiers.None, $"this {type.Name}") { Supertypes = [type] };
            return new NewObject(at, type, ReadArguments(), Next.Is("{") ? ReadClassBody(header) : null);
        }
        List<Expression> lengths = [];
        while (!Peek(1).Is("]") && Accept("["))
        {
            lengths.Add(ReadExpression());
            Expect("]");
        }
        return new NewArray(at, type with { Rank = lengths.Count + ReadBrackets() }, lengths, null);
    }
}

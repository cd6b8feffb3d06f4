namespace Sunlit.Java.Syntax;

internal sealed partial class Parser
{
    private Block ReadBlock()
    {
        SourceLocation at = Next.At;
        Expect("{");
        List<Statement> statements = ReadStatements();
        if (Next.Kind == TokenKind.End)
            throw new SceneException("this brace is never closed", at);
        Expect("}");
        return new Block(at, statements);
    }

    private List<Statement> ReadStatements()
    {
        List<Statement> statements = [];
        while (Next.Kind != TokenKind.End && !Next.Is("}") && !Next.Is("case") && !Next.Is("default"))
            statements.Add(ReadStatement());
        return statements;
    }

    private Statement ReadStatement() => Nested(() =>
    {
        SourceLocation at = Next.At;
        if (Next.Is("{"))
            return ReadBlock();
        if (Next.Kind == TokenKind.Name && Peek(1).Is(":"))
        {
            _position += 2;
            return new Labelled(at, Peek(-2).Text, ReadStatement());
        }
        if (TryReadKeywordStatement(at) is { } keyword)
            return keyword;
        Modifiers modifiers = ReadModifiers();
        if (IsAtClass())
            return new LocalClass(at, ReadClass(modifiers));
        return Ended<Statement>((Statement?)TryReadLocals(modifiers) ?? new Evaluation(at, ReadEffect()));
    });

    private Statement? TryReadKeywordStatement(SourceLocation at)
    {
        if (Next.Kind != TokenKind.Symbol)
            return null;
        string word = Take().Text;
        Statement? statement = word switch
        {
            ";" => new Block(at, []),
            "if" => new If(at, ReadParenthesised(), ReadStatement(), Accept("else") ? ReadStatement() : null),
            "while" => new For(at, [], ReadParenthesised(), [], ReadStatement()),
            "do" => ReadDoWhile(at),
            "for" => ReadFor(at),
            "switch" => ReadSwitch(at),
            "try" => ReadTry(at),
            "break" or "continue" => Ended(new Jump(at, word == "continue", Next.Kind == TokenKind.Name ? ReadName() : null)),
            "return" => Ended(new Return(at, Next.Is(";") ? null : ReadExpression())),
            "throw" => Ended(new Throw(at, ReadExpression())),
            "synchronized" => new Synchronized(at, ReadParenthesised(), ReadBlock()),
            "assert" => SkipAssertion(at),
            _ => null,
        };
        if (statement is null)
            _position--;
        return statement;
    }

    private T Ended<T>(T read)
    {
        Expect(";");
        return read;
    }

    /// <summary>Java runs with assertions off unless it is told otherwise.</summary>
    private Block SkipAssertion(SourceLocation at)
    {
        ReadExpression();
        if (Accept(":"))
            ReadExpression();
        return Ended(new Block(at, []));
    }

    private Locals? TryReadLocals(Modifiers modifiers)
    {
        int first = _position;
        if (TryReadType() is { } type && Next.Kind == TokenKind.Name)
            return new Locals(type.At, ReadVariables(type, modifiers));
        (_position, _closed) = (first, 0);
        return null;
    }

    private Expression ReadEffect()
    {
        Expression expression = ReadExpression();
        return expression is Assignment or Increment or Call or NewObject
            ? expression
            : throw new SceneException("this is not a statement", expression.At);
    }

    private DoWhile ReadDoWhile(SourceLocation at)
    {
        Statement body = ReadStatement();
        Expect("while");
        return Ended(new DoWhile(at, body, ReadParenthesised()));
    }

    private Statement ReadFor(SourceLocation at)
    {
        Expect("(");
        Locals? locals = TryReadLocals(ReadModifiers());
        if (locals is { Variables: [Variable item] } && Accept(":"))
        {
            Expression items = ReadExpression();
            Expect(")");
            return new ForEach(at, item, items, ReadStatement());
        }
        List<Statement> start = locals is not null
            ? [locals]
            : Next.Is(";") ? [] : ReadList<Statement>(() => new Evaluation(at, ReadEffect()));
        Expect(";");
        Expression? condition = Ended(Next.Is(";") ? null : ReadExpression());
        List<Expression> steps = Next.Is(")") ? [] : ReadList(ReadEffect);
        Expect(")");
        return new For(at, start, condition, steps, ReadStatement());
    }

    private Switch ReadSwitch(SourceLocation at)
    {
        var statement = new Switch(at, ReadParenthesised(), []);
        Expect("{");
        while (!Accept("}"))
        {
            Expression? value = Accept("default") ? null : Accept("case") ? ReadExpression() : throw Expected("'case' or 'default'");
            Expect(":");
            statement.Cases.Add(new SwitchCase(value, ReadStatements()));
        }
        return statement;
    }

    private Try ReadTry(SourceLocation at)
    {
        Block body = Next.Is("(") ? throw Unsupported("try statements with resources") : ReadBlock();
        List<Catch> catches = [];
        while (Accept("catch"))
        {
            Expect("(");
            Variable caught = ReadParameter();
            Expect(")");
            catches.Add(new Catch(caught, ReadBlock()));
        }
        Block? last = Accept("finally") ? ReadBlock() : null;
        return catches.Count > 0 || last is not null ? new Try(at, body, catches, last) : throw Expected("'catch' or 'finally'");
    }
}

namespace Sunlit.Java.Syntax;

/// <summary>A type as it is written.</summary>
/// <param name="Name">Simple, or with dots.</param>
/// <param name="Rank">The number of pairs of brackets.</param>
internal sealed record TypeName(SourceLocation At, string Name, List<TypeName> Arguments, int Rank = 0);

internal abstract record Expression(SourceLocation At);

internal sealed record Literal(SourceLocation At, object? Value) : Expression(At);

internal sealed record Identifier(SourceLocation At, string Name) : Expression(At);

/// <param name="Class">The class in <c>Outer.this</c>.</param>
internal sealed record This(SourceLocation At, string? Class = null) : Expression(At);

internal sealed record ClassLiteral(SourceLocation At, TypeName Type) : Expression(At);

internal sealed record Super(SourceLocation At) : Expression(At);

internal sealed record Selection(SourceLocation At, Expression Target, string Name) : Expression(At);

/// <param name="Name">A method, or <c>this</c> or <c>super</c> at the start of a constructor.</param>
internal sealed record Call(SourceLocation At, Expression? Target, string Name, List<Expression> Arguments) : Expression(At);

internal sealed record Indexing(SourceLocation At, Expression Target, Expression Index) : Expression(At);

internal sealed record NewObject(SourceLocation At, TypeName Type, List<Expression> Arguments, ClassDeclaration? Body) : Expression(At);

internal sealed record NewArray(SourceLocation At, TypeName Type, List<Expression> Lengths, ArrayItems? Items) : Expression(At);

internal sealed record ArrayItems(SourceLocation At, List<Expression> Items) : Expression(At);

internal sealed record Unary(SourceLocation At, string Operator, Expression Operand) : Expression(At);

internal sealed record Increment(SourceLocation At, string Operator, Expression Operand, bool IsPrefix) : Expression(At);

internal sealed record Binary(SourceLocation At, string Operator, Expression Left, Expression Right) : Expression(At);

/// <param name="Operator">What comes before the equals sign, if anything.</param>
internal sealed record Assignment(SourceLocation At, string Operator, Expression Target, Expression Value) : Expression(At);

internal sealed record Conditional(SourceLocation At, Expression Condition, Expression Then, Expression Otherwise) : Expression(At);

internal sealed record Cast(SourceLocation At, TypeName Type, Expression Operand) : Expression(At);

internal sealed record InstanceOf(SourceLocation At, Expression Operand, TypeName Type) : Expression(At);

namespace Sunlit.Java.Syntax;

internal abstract record Statement(SourceLocation At);

internal sealed record Block(SourceLocation At, List<Statement> Statements) : Statement(At);

internal sealed record Locals(SourceLocation At, List<Variable> Variables) : Statement(At);

internal sealed record LocalClass(SourceLocation At, ClassDeclaration Class) : Statement(At);

internal sealed record Evaluation(SourceLocation At, Expression Expression) : Statement(At);

internal sealed record If(SourceLocation At, Expression Condition, Statement Then, Statement? Otherwise) : Statement(At);

/// <summary>A <c>for</c>, or a <c>while</c>, which is one with only a condition.</summary>
internal sealed record For(SourceLocation At, List<Statement> Start, Expression? Condition, List<Expression> Steps, Statement Body)
    : Statement(At);

internal sealed record ForEach(SourceLocation At, Variable Item, Expression Items, Statement Body) : Statement(At);

internal sealed record DoWhile(SourceLocation At, Statement Body, Expression Condition) : Statement(At);

internal sealed record Labelled(SourceLocation At, string Label, Statement Body) : Statement(At);

internal sealed record Jump(SourceLocation At, bool IsContinue, string? Label) : Statement(At);

internal sealed record Return(SourceLocation At, Expression? Value) : Statement(At);

internal sealed record Throw(SourceLocation At, Expression Value) : Statement(At);

internal sealed record Synchronized(SourceLocation At, Expression Lock, Block Body) : Statement(At);

internal sealed record Switch(SourceLocation At, Expression Value, List<SwitchCase> Cases) : Statement(At);

/// <param name="Value">Null for <c>default</c>.</param>
internal sealed record SwitchCase(Expression? Value, List<Statement> Statements);

internal sealed record Try(SourceLocation At, Block Body, List<Catch> Catches, Block? Finally) : Statement(At);

internal sealed record Catch(Variable Caught, Block Body);

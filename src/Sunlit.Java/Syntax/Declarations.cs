namespace Sunlit.Java.Syntax;

/// <summary>The modifiers that change what code does. Access is not checked.</summary>
[Flags]
internal enum Modifiers
{
    None = 0,
    Static = 1,
    Final = 2,
    Abstract = 4,
    Private = 8,
    Synchronized = 16,
    Volatile = 32,
}

/// <param name="Name">It ends in <c>.*</c> for a whole package or class.</param>
internal sealed record Import(SourceLocation At, string Name, bool IsStatic);

/// <summary>What a scene holds: imports, then the body of a class.</summary>
internal sealed record Source(List<Import> Imports, ClassDeclaration Body);

internal sealed record Variable(SourceLocation At, TypeName Type, string Name, Expression? Initial, Modifiers Modifiers);

internal sealed record TypeParameter(string Name, TypeName? Bound);

internal abstract record Member(SourceLocation At, Modifiers Modifiers);

internal sealed record FieldDeclaration(Variable Variable) : Member(Variable.At, Variable.Modifiers);

internal sealed record Initializer(Modifiers Modifiers, Block Body) : Member(Body.At, Modifiers);

/// <param name="Returns">Null for a constructor.</param>
internal sealed record MethodDeclaration(SourceLocation At, Modifiers Modifiers, TypeName? Returns, string Name) : Member(At, Modifiers)
{
    public List<TypeParameter> TypeParameters { get; init; } = [];
    public List<Variable> Parameters { get; init; } = [];
    public bool IsVariadic { get; init; }
    public Block? Body { get; init; }
}

internal sealed record ClassDeclaration(SourceLocation At, Modifiers Modifiers, string Name) : Member(At, Modifiers)
{
    public bool IsInterface { get; init; }
    public List<TypeParameter> TypeParameters { get; init; } = [];

    /// <summary>What it extends and implements, in any order.</summary>
    public List<TypeName> Supertypes { get; init; } = [];

    public List<Member> Members { get; init; } = [];

    /// <summary>Every identifier in the body. A class inside a method captures the variables that have these names.</summary>
    public HashSet<string> Mentions { get; init; } = [];
}

using Sunlit.Java.Syntax;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>A class of the user's. However deep it lies in the Java, it becomes a top-level C# class.</summary>
internal sealed class UserClass : JavaClass
{
    public UserClass(ClassDeclaration declaration, string code, Scope surroundings, UserClass? outer)
    {
        (Declaration, Code, Outer) = (declaration, code, outer);
        Scope = new Scope(surroundings, this);
    }

    public ClassDeclaration Declaration { get; }
    public Scope Scope { get; }

    /// <summary>The class whose instance each of this one's instances belongs to.</summary>
    public UserClass? Outer { get; }

    /// <summary>The field, and the constructors' first parameter, that holds that instance.</summary>
    public string OuterField => "outer_" + Code;

    /// <summary>Variables of the method around it. They follow the outer instance as fields and parameters.</summary>
    public List<Local> Captures { get; } = [];

    public List<UserClass> Nested { get; } = [];
    public List<(Method Method, MethodDeclaration Declaration, Scope Scope)> Bodies { get; } = [];

    public override string Name => Declaration.Name;
    public override string Code { get; }
    public override bool IsInterface => Declaration.IsInterface;
    public override bool IsAbstract => IsInterface || Declaration.Modifiers.HasFlag(Modifiers.Abstract);
    public override List<JavaType> Supertypes { get; } = [JavaType.Object];
    public override List<Field> Fields { get; } = [];
    public override List<Method> Methods { get; } = [];
    public override List<Method> Constructors { get; } = [];

    public override JavaClass? FindNested(string name) => Nested.Find(nested => nested.Name == name);
}

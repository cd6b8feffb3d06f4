namespace Sunlit.Java.Types;

/// <summary>A method or a constructor.</summary>
internal sealed record Method(JavaClass Owner, string Name, string Code, JavaType Returns, JavaType[] Parameters)
{
    public bool IsStatic { get; init; }
    public bool IsAbstract { get; init; }
    public bool IsVirtual { get; init; }
    public bool IsVariadic { get; init; }

    /// <summary>The static C# class that holds it, if that is not its owner. The receiver is then its first argument.</summary>
    public string? Host { get; init; }

    public bool HasParametersOf(Method other) =>
        Parameters.Select(type => type.Code).SequenceEqual(other.Parameters.Select(type => type.Code));

    public override string ToString() => $"{Name}({string.Join(", ", Parameters.AsEnumerable())})";
}

internal sealed record Field(JavaClass Owner, string Name, string Code, JavaType Type, bool IsStatic)
{
    /// <summary>It is final and has its value already.</summary>
    public bool IsFixed { get; init; }
}

/// <summary>A class, an interface or a primitive type: one of the library's, or one of the user's.</summary>
internal abstract class JavaClass
{
    /// <summary>As messages show it.</summary>
    public abstract string Name { get; }

    /// <summary>As C# writes it.</summary>
    public abstract string Code { get; }

    public abstract bool IsInterface { get; }
    public abstract bool IsAbstract { get; }

    /// <summary>The base class first. Only Object and the primitive types have none.</summary>
    public abstract List<JavaType> Supertypes { get; }

    public abstract List<Field> Fields { get; }
    public abstract List<Method> Methods { get; }
    public abstract List<Method> Constructors { get; }

    /// <summary>This class and its base classes, from the nearest.</summary>
    public IEnumerable<JavaClass> Chain => Supertypes is [var first, ..] ? first.Class.Chain.Prepend(this) : [this];

    /// <summary>The <see cref="Chain"/>, then every interface.</summary>
    public IEnumerable<JavaClass> Ancestry => Chain.Union(Supertypes.SelectMany(type => type.Class.Ancestry));

    public abstract JavaClass? FindNested(string name);

    public bool IsA(JavaClass other) => this == other || Supertypes.Exists(type => type.Class.IsA(other));

    public Field? FindField(string name) => Ancestry.SelectMany(owner => owner.Fields).FirstOrDefault(member => member.Name == name);

    /// <summary>Leaves out those that are overridden.</summary>
    public List<Method> FindMethods(string name)
    {
        List<Method> found = [];
        foreach (Method method in Ancestry.SelectMany(owner => owner.Methods))
        {
            if (method.Name == name && !found.Exists(method.HasParametersOf))
                found.Add(method);
        }
        return found;
    }
}

namespace Sunlit.Java.Types;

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

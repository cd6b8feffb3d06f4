using System.Runtime.CompilerServices;

namespace Sunlit.Java.Library.Lang;

/// <summary>What <c>X.class</c> gives. There is one for each type, so <c>==</c> compares types.</summary>
internal sealed class Class
{
    // A weak table, so that a frame's code can be unloaded.
    private static readonly ConditionalWeakTable<Type, Class> Known = [];

    private Class(Type type) => Type = type;

    internal Type Type { get; }

    public string getName() => Type.Namespace == nameof(System)
        ? (Type.IsValueType ? "" : "java.lang.") + ClassNames.Of(Type)
        : ClassNames.FullOf(Type);

    public string getSimpleName() => getName()[(getName().LastIndexOf('.') + 1)..];
    public bool isInstance(object? value) => Type.IsInstanceOfType(value);
    public object newInstance() => Operations.Construct(Type);
    public override string ToString() => $"class {getName()}";

    internal static Class Of(Type type) => Known.GetValue(type, key => new Class(key));

    internal static Class OfObject(object value) => Of(value.GetType());
}

using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Which method stands in for which. Java needs no word for it, and C# does.</summary>
internal static class Overriding
{
    public static Method? FindOverridden(Method method) => method.IsStatic ? null : method.Owner.Chain.Skip(1)
        .SelectMany(owner => owner.Methods)
        .FirstOrDefault(other => other.IsVirtual && other.Name == method.Name && other.HasParametersOf(method));

    public static Method FirstOf(Method method) => FindOverridden(method) is { } earlier ? FirstOf(earlier) : method;

    /// <summary>Where a parameter is generic, as in <c>compare(T, T)</c>, the method that takes the narrower type is the one.</summary>
    public static Method? FindImplementation(JavaClass type, Method wanted)
    {
        foreach (JavaClass owner in type.Chain)
        {
            List<Method> named = owner.Methods.FindAll(method =>
                method.Name == wanted.Name && !method.IsStatic && method.Parameters.Length == wanted.Parameters.Length);
            if ((named.Find(wanted.HasParametersOf) ?? named.Find(method => Narrows(method, wanted))) is { } found)
                return found;
        }
        return null;
    }

    private static bool Narrows(Method method, Method wanted) => method.Parameters.Zip(wanted.Parameters).All(pair =>
        pair.First.Is(pair.Second)
        || (pair.First.Widens(pair.Second)
            && (pair.Second.Variable is not null || (wanted.IsAbstract && pair.Second.Is(JavaType.Object)))));
}

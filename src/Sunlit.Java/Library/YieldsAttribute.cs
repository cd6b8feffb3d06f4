namespace Sunlit.Java.Library;

/// <summary>
/// Says that a method gives one of its class's type parameters, or a collection of it, so that generic code needs no cast.
/// Two parameters stand for a map's entry.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class YieldsAttribute(params int[] parameters) : Attribute
{
    public int[] Parameters => parameters;
}

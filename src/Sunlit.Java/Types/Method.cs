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

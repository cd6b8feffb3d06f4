namespace Sunlit.Java.Types;

internal sealed record Field(JavaClass Owner, string Name, string Code, JavaType Type, bool IsStatic)
{
    /// <summary>It is final and has its value already.</summary>
    public bool IsFixed { get; init; }
}

using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Types;

/// <summary>The type of a value. Type arguments are erased from the C#, as from Java's byte code, and only say where to cast.</summary>
/// <param name="Rank">How many times over it is an array.</param>
internal sealed record JavaType(JavaClass Class, int Rank = 0)
{
    /// <summary>The <see cref="Variable"/> of a method's own type parameter, which is never worked out.</summary>
    public const int MethodVariable = int.MaxValue;

    public static readonly JavaType Void = Of(typeof(void));
    public static readonly JavaType Boolean = Of(typeof(bool));
    public static readonly JavaType Byte = Of(typeof(sbyte));
    public static readonly JavaType Short = Of(typeof(short));
    public static readonly JavaType Char = Of(typeof(char));
    public static readonly JavaType Int = Of(typeof(int));
    public static readonly JavaType Long = Of(typeof(long));
    public static readonly JavaType Float = Of(typeof(float));
    public static readonly JavaType Double = Of(typeof(double));
    public static readonly JavaType Object = Of(typeof(object));
    public static readonly JavaType String = Of(typeof(string));
    public static readonly JavaType Null = Of(typeof(DBNull));

    private static readonly JavaType[] NarrowestFirst = [Byte, Short, Char, Int, Long, Float, Double];

    private static readonly (JavaType Primitive, JavaType Box)[] Boxes =
    [
        (Boolean, Of(typeof(JavaBoolean))), (Char, Of(typeof(Character))), (Int, Of(typeof(Integer))), (Long, Of(typeof(JavaLong))),
        (Float, Of(typeof(JavaFloat))), (Double, Of(typeof(JavaDouble))),
    ];

    public JavaType[] Arguments { get; init; } = [];

    /// <summary>Which of its class's type parameters this is, if any. <see cref="Class"/> is then the bound.</summary>
    public int? Variable { get; init; }

    public string Code => Class.Code + Brackets;
    public JavaType Element => this with { Rank = Rank - 1 };
    public bool IsPrimitive => Rank == 0 && Class is LibraryClass { Type.IsValueType: true };

    /// <summary>Its place among the numbers, from the narrowest; -1 if it is not one.</summary>
    public int Width => Array.FindIndex(NarrowestFirst, Is);

    public bool IsNumber => Width >= 0;
    public bool IsWhole => IsNumber && Width <= Long.Width;
    public JavaType? Boxed => Array.Find(Boxes, pair => Is(pair.Primitive)).Box;
    public JavaType Unboxed => Array.Find(Boxes, pair => Is(pair.Box)).Primitive ?? this;

    private string Brackets => string.Concat(Enumerable.Repeat("[]", Rank));

    public static JavaType Of(Type type)
    {
        if (!type.IsArray)
            return new JavaType(LibraryClass.Of(type));
        JavaType element = Of(type.GetElementType()!);
        return element with { Rank = element.Rank + 1 };
    }

    /// <summary>The type that arithmetic on two numbers has.</summary>
    public static JavaType Promote(JavaType a, JavaType b) => NarrowestFirst[Math.Max(Int.Width, Math.Max(a.Width, b.Width))];

    public bool Is(JavaType other) => Class == other.Class && Rank == other.Rank;

    /// <summary>True if a value needs no cast and no boxing to be one of <paramref name="target"/>.</summary>
    public bool Widens(JavaType target)
    {
        if (Is(target))
            return true;
        if (IsPrimitive || target.IsPrimitive)
            return IsNumber && Width < target.Width && !target.Is(Char);
        if (Is(Null) || target.Is(Object))
            return true;
        if (Rank > 0 && target.Rank > 0)
            return !Element.IsPrimitive && Element.Widens(target.Element);
        return Rank == target.Rank && Class.IsA(target.Class);
    }

    /// <summary>The type that a member of <paramref name="owner"/> has when it is reached through a value of this type.</summary>
    public JavaType Substitute(JavaType member, JavaClass owner)
    {
        // The library's collections all number their type parameters alike.
        if (Class != owner && Class is not LibraryClass && Class.Supertypes.Find(type => type.Class.IsA(owner)) is { } parent)
            member = parent.Substitute(member, owner);
        if (member.Variable is int index && index < Arguments.Length)
            return member.Rank == 0 ? Arguments[index] : member;
        return member with { Arguments = Array.ConvertAll(member.Arguments, argument => Substitute(argument, Class)) };
    }

    public override string ToString() => Class.Name + Brackets;
}

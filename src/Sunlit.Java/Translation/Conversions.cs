using Sunlit.Java.Library;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Java's conversions, each written out, so that C#'s own never choose an overload or a precision.</summary>
internal static class Conversions
{
    public static string Operation(string name, params string[] arguments) =>
        $"{LibraryClass.CodeOf(typeof(Operations))}.{name}({string.Join(", ", arguments)})";

    public static bool Passes(JavaType from, JavaType to, bool mayBox) =>
        from.Widens(to) || (mayBox && (from.Boxed ?? from.Unboxed).Widens(to))
        || (mayBox && from.Variable == JavaType.MethodVariable && (to.Boxed ?? to).Widens(from));

    public static Term Unbox(this Term value) =>
        value.Type.Unboxed.Is(value.Type) ? value : new Term($"{value.Code}.Value", value.Type.Unboxed);

    /// <summary>The conversion of an assignment, an argument or a return.</summary>
    public static Term AssignTo(this Term value, JavaType target, SourceLocation at)
    {
        bool narrowsConstant = value.IsConstant && value.Type.IsWhole && !value.Type.Is(JavaType.Long) && target.IsWhole;
        if (narrowsConstant || Passes(value.Type, target, mayBox: true))
            return value.CastTo(target, at);
        string advice = value.Type.IsNumber && target.IsNumber ? $" without a cast, ({target})" : "";
        throw new SceneException($"cannot use {value.Type} as {target}{advice}", at);
    }

    public static Term CastTo(this Term value, JavaType target, SourceLocation at)
    {
        JavaType from = value.Type;
        if (from.Is(target))
            return new Term(value.Code, target) { IsConstant = value.IsConstant };
        if (from.IsNumber && target.IsNumber)
        {
            // Java rounds a real to an int or a long, saturating, before it drops any bits.
            string narrow = target.Is(JavaType.Long) ? nameof(Operations.ToLong) : nameof(Operations.ToInt);
            string code = target.IsWhole && !from.IsWhole ? Operation(narrow, value.Code) : value.Code;
            return new Term($"(({target.Code}){code})", target) { IsConstant = value.IsConstant };
        }
        if (from.Boxed is { } box && box.Widens(target))
            return new Term($"{box.Code}.valueOf({value.Code})", box).CastTo(target, at);
        if (target.IsPrimitive && from.Unboxed.Widens(target))
            return value.Unbox().CastTo(target, at);
        if (target.Boxed is { } wanted && wanted.Widens(from))
            return value.CastTo(wanted, at).Unbox();
        bool mayHold = from.Widens(target) || target.Widens(from) || from.Class.IsInterface || target.Class.IsInterface;
        if (from.IsPrimitive || target.IsPrimitive || !mayHold)
            throw new SceneException($"cannot cast {from} to {target}", at);
        return new Term($"(({target.Code})(object){value.Code})", target);
    }

    /// <summary>Gives a member of a generic class the type that its receiver's type arguments promise.</summary>
    public static Term Through(this Term member, JavaType receiver, JavaClass owner)
    {
        JavaType type = receiver.Substitute(member.Type, owner);
        return member with { Code = type.Is(member.Type) ? member.Code : $"(({type.Code})(object){member.Code})", Type = type };
    }
}

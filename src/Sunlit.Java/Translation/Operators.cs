using Sunlit.Java.Library;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>Java's operators, with its promotions.</summary>
internal static class Operators
{
    public static Term Apply(string symbol, Term operand, SourceLocation at)
    {
        Term value = operand.Unbox();
        if (!(symbol == "!" ? value.Type.Is(JavaType.Boolean) : symbol == "~" ? value.Type.IsWhole : value.Type.IsNumber))
            throw new SceneException($"'{symbol}' cannot be used on {operand.Type}", at);
        JavaType type = symbol == "!" ? value.Type : JavaType.Promote(value.Type, value.Type);
        return new Term($"({symbol}{value.CastTo(type, at).Code})", type) { IsConstant = value.IsConstant };
    }

    public static Term Apply(string symbol, Term left, Term right, SourceLocation at)
    {
        Term? result = symbol switch
        {
            "+" when left.Type.Is(JavaType.String) || right.Type.Is(JavaType.String) =>
                new($"({TextOf(left)} + {TextOf(right)})", JavaType.String),

            // C# would compare two strings by their letters.
            "==" or "!=" when !left.Type.IsPrimitive && !right.Type.IsPrimitive =>
                new($"((object){left.Code} {symbol} (object){right.Code})", JavaType.Boolean),
            _ => OnPrimitives(symbol, left.Unbox(), right.Unbox(), at),
        };
        return result is null
            ? throw new SceneException($"'{symbol}' cannot be used on {left.Type} and {right.Type}", at)
            : result with { IsConstant = left.IsConstant && right.IsConstant };
    }

    public static Term Choose(Term condition, Term then, Term otherwise, SourceLocation at)
    {
        JavaType type = CommonType(then, otherwise);
        return new Term($"({condition.Code} ? {then.CastTo(type, at).Code} : {otherwise.CastTo(type, at).Code})", type)
        {
            IsConstant = type.IsPrimitive && then.IsConstant && otherwise.IsConstant,
        };
    }

    private static JavaType CommonType(Term first, Term second)
    {
        (JavaType a, JavaType b) = (first.Type.Unboxed, second.Type.Unboxed);
        if (first.Type.Is(second.Type))
            return first.Type;
        if (a.Is(b) || (a.IsWhole && a.Width < b.Width && b.Is(JavaType.Int) && second.IsConstant))
            return a;
        if (b.IsWhole && b.Width < a.Width && a.Is(JavaType.Int) && first.IsConstant)
            return b;
        if (a.IsNumber && b.IsNumber)
            return JavaType.Promote(a, b);
        (a, b) = (first.Type.Boxed ?? first.Type, second.Type.Boxed ?? second.Type);
        if (a.Widens(b) || b.Widens(a))
            return a.Widens(b) ? b : a;
        return a.Class.Ancestry.Select(shared => new JavaType(shared))
            .FirstOrDefault(shared => !shared.Is(JavaType.Object) && a.Widens(shared) && b.Widens(shared), JavaType.Object);
    }

    private static string TextOf(Term value)
    {
        // Strings that are never null are left to C#, which joins constants at once, as Java does.
        if (value.Type.Is(JavaType.String) && value.IsConstant)
            return value.Code;
        return $"{LibraryClass.CodeOf(typeof(JavaString))}.valueOf({(value.Type.IsPrimitive ? "" : "(object)")}{value.Code})";
    }

    private static Term? OnPrimitives(string symbol, Term left, Term right, SourceLocation at)
    {
        if (left.Type.Is(JavaType.Boolean) && right.Type.Is(JavaType.Boolean))
            return symbol is "&&" or "||" or "&" or "|" or "^" or "==" or "!="
                ? new Term($"({left.Code} {symbol} {right.Code})", JavaType.Boolean)
                : null;
        bool isShift = symbol is "<<" or ">>" or ">>>";
        bool isWhole = left.Type.IsWhole && right.Type.IsWhole;
        if (!left.Type.IsNumber || !right.Type.IsNumber || symbol is "&&" or "||" || (!isWhole && (isShift || symbol is "&" or "|" or "^")))
            return null;
        JavaType type = JavaType.Promote(left.Type, isShift ? left.Type : right.Type);
        (string a, string b) = (left.CastTo(type, at).Code, right.CastTo(isShift ? JavaType.Int : type, at).Code);
        return symbol switch
        {
            "/" when isWhole => new Term(Conversions.Operation(nameof(Operations.Divide), a, b), type),
            "%" when isWhole => new Term(Conversions.Operation(nameof(Operations.Remainder), a, b), type),
            _ => new Term($"({a} {symbol} {b})", symbol is "==" or "!=" or "<" or ">" or "<=" or ">=" ? JavaType.Boolean : type),
        };
    }
}

using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>A translated expression. Its code binds as tightly as a name does, so it needs no further parentheses.</summary>
internal sealed record Term(string Code, JavaType Type)
{
    /// <summary>Java lets a constant int stand for a byte, a short or a char.</summary>
    public bool IsConstant { get; init; }

    /// <summary>What to assign to, if it is a variable.</summary>
    public Term? Storage { get; init; }

    public static Term Variable(string code, JavaType type, bool isFixed) =>
        new(code, type) { IsConstant = isFixed && type.IsPrimitive, Storage = isFixed ? null : new Term(code, type) };
}

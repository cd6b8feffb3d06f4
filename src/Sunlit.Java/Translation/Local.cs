using Sunlit.Java.Types;

namespace Sunlit.Java.Translation;

/// <summary>A local variable or a parameter. Its code is unique in the program, so C#'s stricter rules of scope never apply.</summary>
internal sealed record Local(string Name, string Code, JavaType Type, bool IsFixed = false);

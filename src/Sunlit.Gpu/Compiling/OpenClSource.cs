using System.Text.RegularExpressions;
using Sunlit.Gpu.Kernel;

namespace Sunlit.Gpu.Compiling;

/// <summary>
/// Tells an OpenCL compiler what to inline, which ILGPU leaves out. Many would otherwise inline everything, and make a copy of the
/// tracer for each of the hundreds of ways to reach it.
/// </summary>
internal static partial class OpenClSource
{
    // ILGPU takes a struct within a struct by the address of its first field, without a cast. Newer compilers refuse that.
    private const string Preamble = "#pragma clang diagnostic ignored \"-Wincompatible-pointer-types\"\n"
        + "#pragma clang diagnostic ignored \"-Wconstant-conversion\"\n";

    /// <summary>A function is inlined if it is called from one place, and never otherwise, so the program does not grow.</summary>
    public static string WithInliningHints(string source)
    {
        Dictionary<string, int> calls = new(Call().Matches(source).CountBy(call => call.Groups["name"].Value));
        return Preamble + Heading().Replace(source, heading =>
        {
            string name = heading.Groups["name"].Value;
            bool isInlined = calls.GetValueOrDefault(name) == 1 || name.StartsWith(nameof(Quad.ReadAligned), StringComparison.Ordinal);
            string hint = isInlined ? "always_inline" : "noinline";
            return $"static __attribute__(({hint})) {heading.Value}";
        });
    }

    /// <summary>
    /// ILGPU flattens a struct within a struct, and reaches the same memory through both types. C lets a compiler assume that those
    /// never meet, unless it is told.
    /// </summary>
    public static string WithAliasing(string source) => StructHeading().Replace(source, "struct __attribute__((may_alias)) ");

    /// <summary>ILGPU writes all integers as signed, and in C those must not overflow. A compiler drops a hash that does.</summary>
    public static string WithWrappingIntegers(string source) => SignedOperand().Replace(source, "(uint)");

    [GeneratedRegex(@"(?<=\(int\)\()\(int\)(?= ?[-\w.]+ +[-+*] +\(int\))")]
    private static partial Regex SignedOperand();

    [GeneratedRegex(@"^struct (?=\w+\s*\{)", RegexOptions.Multiline)]
    private static partial Regex StructHeading();

    [GeneratedRegex(@"^(?!kernel )\w[^\n(]* (?<name>\w+_\d+)\((?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@" (?<name>\w+_\d+) \(")]
    private static partial Regex Call();
}

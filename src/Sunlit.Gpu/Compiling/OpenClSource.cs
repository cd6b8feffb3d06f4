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

    [GeneratedRegex(@"^(?!kernel )\w[^\n(]* (?<name>\w+_\d+)\((?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@" (?<name>\w+_\d+) \(")]
    private static partial Regex Call();
}

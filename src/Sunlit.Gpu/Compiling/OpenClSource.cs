using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ILGPU.Backends.OpenCL;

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

    /// <summary>ILGPU has no way to change the text, nor to build a kernel from another.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<Source>k__BackingField")]
    public static extern ref string TextOf(CLCompiledKernel kernel);

    /// <summary>A function is inlined if it is called from one place, and never otherwise, so the program does not grow.</summary>
    public static string WithInliningHints(string source)
    {
        Dictionary<string, int> calls = new(Call().Matches(source).CountBy(call => call.Groups["name"].Value));
        return Preamble + Heading().Replace(source, heading =>
        {
            string hint = calls.GetValueOrDefault(heading.Groups["name"].Value) == 1 ? "always_inline" : "noinline";
            return $"static __attribute__(({hint})) {heading.Value}";
        });
    }

    [GeneratedRegex(@"^(?!kernel )\w[^\n(]* (?<name>\w+_\d+)\((?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@" (?<name>\w+_\d+) \(")]
    private static partial Regex Call();
}

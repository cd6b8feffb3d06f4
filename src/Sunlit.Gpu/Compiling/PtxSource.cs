using System.Text.RegularExpressions;

namespace Sunlit.Gpu.Compiling;

/// <summary>Tells NVIDIA's assembler what ILGPU has no way to.</summary>
internal static partial class PtxSource
{
    /// <summary>The forms that are out by a step or two, as OpenCL's may be. The exact ones are each a subroutine.</summary>
    public static string WithQuickArithmetic(string source) => source
        .Replace("div.rn.f32", "div.full.f32", StringComparison.Ordinal)
        .Replace("rcp.rn.f32", "rcp.approx.f32", StringComparison.Ordinal)
        .Replace("sqrt.rn.f32", "sqrt.approx.f32", StringComparison.Ordinal);

    public static string WithRegisters(string source, int? most) =>
        most is null ? source : Entry().Replace(source, entry => FormattableString.Invariant($"{entry}\n.maxnreg {most}"));

    [GeneratedRegex(@"\.entry \w+\([^)]*\)")]
    private static partial Regex Entry();
}

/// <summary>The most registers that a kernel should take. One that mostly waits for memory gains more from having many threads.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RegistersAttribute(int most) : Attribute
{
    public int Most => most;
}

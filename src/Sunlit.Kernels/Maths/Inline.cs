namespace Sunlit.Kernels.Maths;

/// <summary>Inlining choices, which both the JIT and ILGPU obey.</summary>
internal static class Inline
{
    public const MethodImplOptions Always = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Bounds a function's size. Past about 150 vector operations the JIT stops keeping values in registers,
    /// and ILGPU takes minutes over a kernel that is inlined whole.
    /// </summary>
    public const MethodImplOptions Never = MethodImplOptions.NoInlining;
}

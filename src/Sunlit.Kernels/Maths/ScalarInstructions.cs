using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Maths;

/// <summary>
/// Single instructions that the JIT does not find in plain C#, for code that all devices share. ILGPU cannot compile these, and is given
/// the plain form of each.
/// </summary>
internal static class ScalarInstructions
{
    [MethodImpl(Inline.Always)]
    public static float Min(float a, float b) =>
        Sse.IsSupported ? Sse.MinScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar() : Plain.Min(a, b);

    [MethodImpl(Inline.Always)]
    public static float Max(float a, float b) =>
        Sse.IsSupported ? Sse.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar() : Plain.Max(a, b);

    [MethodImpl(Inline.Always)]
    public static uint SwapBytes(uint bits) => BinaryPrimitives.ReverseEndianness(bits);

    internal static class Plain
    {
        [MethodImpl(Inline.Always)]
        public static float Min(float a, float b) => a < b ? a : b;

        [MethodImpl(Inline.Always)]
        public static float Max(float a, float b) => a > b ? a : b;

        [MethodImpl(Inline.Always)]
        public static uint SwapBytes(uint bits) => (bits << 24) | ((bits & 0xFF00u) << 8) | ((bits >> 8) & 0xFF00u) | (bits >> 24);
    }
}

using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling.Materials;

namespace Sunlit.Java.Library.Sunflow.Maths;

/// <summary>Noise in three dimensions: from −1 to 1 with the s, and from 0 to 1 without.</summary>
internal static class PerlinScalar
{
    public static float snoise(float x, float y, float z) =>
        PerlinNoise.Evaluate(default(OnlyPermutation), default, new Vec3(x, y, z), out _);
    public static float snoise(Point3 point) => snoise(point.x, point.y, point.z);
    public static float noise(float x, float y, float z) => 0.5f + 0.5f * snoise(x, y, z);
    public static float noise(Point3 point) => noise(point.x, point.y, point.z);

    /// <summary>A scene in which every table is the one that the noise reads.</summary>
    private readonly struct OnlyPermutation : ITables
    {
        public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged =>
            ref System.Runtime.InteropServices.MemoryMarshal.Cast<int, T>(NoiseTable.Permutation)[index];
    }
}

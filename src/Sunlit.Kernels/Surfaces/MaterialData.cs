namespace Sunlit.Kernels.Surfaces;

/// <summary>A shader with the modifier that goes before it.</summary>
/// <param name="Modifier">−1 for none.</param>
/// <param name="Detailed">Not 0 if either needs UVs or tangents, which are not worked out otherwise.</param>
internal readonly record struct MaterialData(int Shader, int Modifier, int Detailed)
{
    /// <summary>The first material of every scene, like its first shader, is for faces that have none.</summary>
    public const int Missing = 0;
}

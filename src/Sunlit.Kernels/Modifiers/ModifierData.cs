using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Modifiers;

internal enum ModifierKind
{
    Bump,
    NormalMap,
    Perlin,
}

internal struct ModifierData
{
    public ModifierKind Kind;
    public ColorSource Map;

    /// <summary>The size of a texel, over which a bump map is differenced.</summary>
    public Vec2 Step;

    public float Scale;
    public NoiseField Noise;
}

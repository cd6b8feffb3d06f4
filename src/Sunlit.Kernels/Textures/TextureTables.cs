using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Textures;

internal interface ITextureView : IGeometryView
{
    ref readonly TextureTables Texturing { get; }

    /// <summary>Calls the plug-in texture that has this number. A scene that has one is rendered on the CPU.</summary>
    Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv);
}

internal interface ITexturePlugins
{
    Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv);
}

internal struct TextureTables
{
    public Table<ModifierData> Modifiers;
    public Table<TextureData> Textures;

    /// <summary>What each byte of an image stands for: 256 values as data, then 256 as sRGB colour.</summary>
    public Table<float> ByteLevels;

    public Table<int> NoisePermutation;

    /// <summary>Where the lines of wireframes are seen from.</summary>
    public Vec3 Eye;
}

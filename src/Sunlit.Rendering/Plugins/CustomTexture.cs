using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Plugins;

/// <summary>A texture of your own. It serves wherever a built-in one does: in colours, masks and bump maps.</summary>
public abstract record CustomTexture : Texture
{
    /// <summary>Called from several threads at once. The hit's UV is what any placement or projection above has made of it.</summary>
    public abstract Rgb ColorAt(SurfaceHit hit);
}

using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Plugins;

/// <summary>A GI engine of your own.</summary>
public abstract record CustomGi : GiEngine
{
    /// <summary>
    /// The indirect irradiance at a diffuse point, which is π under a sky of radiance 1. Called from several threads at once, and only
    /// while the path has had fewer diffuse bounces than the scene allows.
    /// </summary>
    public abstract Rgb Irradiance(GiPoint point);
}

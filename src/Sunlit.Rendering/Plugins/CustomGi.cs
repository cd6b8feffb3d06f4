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

    /// <summary>
    /// A pass of its own, which runs once for each scene before any pixel is made. It gives the engine to render with, which is usually
    /// a copy that holds what the pass found. Rays that the pass traces meet this engine, as it is.
    /// </summary>
    public virtual CustomGi Prepare(GiPass pass) => this;
}

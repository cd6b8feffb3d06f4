using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>A shader that traces its own rays and photons, as Sunflow's do.</summary>
internal abstract record TracingShader : Shader
{
    public abstract Rgb Radiance(ShadingSite site);

    /// <summary>The photon's power is the weight of the site's ray.</summary>
    public abstract void ScatterPhoton(ShadingSite site);
}

using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Plugins;

/// <summary>A shader of your own. It traces no rays: it says what the surface is, and the renderer lights that.</summary>
public abstract record CustomShader : Shader
{
    /// <summary>Called for every hit of a ray or a photon, from several threads at once.</summary>
    public abstract SurfaceTerms Describe(SurfaceHit hit);
}

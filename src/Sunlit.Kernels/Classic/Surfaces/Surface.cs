using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>What a shader says about a point. It traces nothing itself: the integrator does that, the same way for all shaders.</summary>
internal struct Surface
{
    public Rgb Emission;
    public Rgb Diffuse;

    /// <summary>The diffuse colour for light that falls on the other side.</summary>
    public Rgb Transmitted;

    public LightSources Sources;

    public LobeKind Lobe;
    public Rgb Specular;

    /// <summary>Phong's exponent, or Ward's two roughnesses.</summary>
    public Vec2 LobeParameters;

    /// <summary>Glossy or occlusion rays.</summary>
    public int Samples;

    public Rgb Mirror;
    public Rgb Refraction;
    public Vec3 RefractionDirection;

    /// <summary>The refraction ray only passes through a sheet, which has a depth limit of its own.</summary>
    public bool IsSheet;

    /// <summary>The share of the surface that is not there. A ray goes on through that as if it had met nothing.</summary>
    public float Hole;

    /// <summary>Added in proportion to the directions that are open as far as <see cref="OcclusionReach"/>.</summary>
    public Rgb Unoccluded;

    public float OcclusionReach;
}

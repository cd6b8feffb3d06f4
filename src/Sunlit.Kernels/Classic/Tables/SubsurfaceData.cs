namespace Sunlit.Kernels.Classic.Tables;

/// <summary>What an sss shader needs besides its colours and its highlight.</summary>
internal struct SubsurfaceData
{
    public int Rays;

    /// <summary>How many of the scene's own rays each one stands for. The surface model's look depends on their number.</summary>
    public float Multiplicity;

    /// <summary>How far under the surface the rays start.</summary>
    public float Thickness;

    /// <summary>The squared distance at which the fall-off, before its exponent, is a half.</summary>
    public float Area;
    public float Exponent;

    // The rest is for the volume model.
    public float Eta;

    /// <summary>Between 0 and 1 in size, and negative to scatter backwards.</summary>
    public float Diffusion;
    public float Opacity;
    public float MaxOpacity;
    public float Step;
    public float Environment;
    public int TraceDepth;
}

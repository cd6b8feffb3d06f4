namespace Sunlit.Scenes.Options;

/// <summary>A plug-in's separable pixel filter. Its parameters are the options <c>filter.NAME</c>.</summary>
public abstract record FilterKernel : SceneElement
{
    /// <summary>In pixels.</summary>
    public abstract float Width { get; }

    /// <summary>The weight at an offset from the pixel's centre, which is at most half the width either way.</summary>
    public abstract float Weight(float offset);
}

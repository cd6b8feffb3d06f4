namespace Sunlit.Rendering;

/// <summary>Scales the sample counts of lights, shaders and GI engines.</summary>
public enum Quality
{
    /// <summary>The scene's own.</summary>
    Normal,

    /// <summary>A quarter as many.</summary>
    Draft,

    /// <summary>Four times as many.</summary>
    High,
}

namespace Sunlit.Rendering;

/// <summary>How far one stage has come, from 0 to 1. It may be reported from any thread, but from one at a time.</summary>
public readonly record struct RenderProgress(string Stage, double Fraction)
{
    /// <summary>The stage that makes the pixels. It comes last.</summary>
    public const string Rendering = "Rendering";
}

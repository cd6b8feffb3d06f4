namespace Sunlit.Rendering;

public sealed record SceneSummary
{
    /// <summary>Of everything but planes and skies.</summary>
    public Bounds Bounds { get; init; } = Bounds.Empty;

    public int Instances { get; init; }

    /// <summary>After tessellation, counting each instance of a mesh.</summary>
    public long Triangles { get; init; }

    public int Lights { get; init; }
    public int Textures { get; init; }
}

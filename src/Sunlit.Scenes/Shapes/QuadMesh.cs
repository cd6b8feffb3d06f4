namespace Sunlit.Scenes.Shapes;

/// <summary>Each face is a bilinear patch.</summary>
public sealed record QuadMesh : PolygonMesh
{
    public override int CornersPerFace => 4;
}

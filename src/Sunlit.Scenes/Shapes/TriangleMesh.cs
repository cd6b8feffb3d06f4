using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

public sealed record TriangleMesh : PolygonMesh
{
    public override int CornersPerFace => 3;

    public override TriangleMesh Bind(Parameters parameters) => (TriangleMesh)base.Bind(parameters);
}

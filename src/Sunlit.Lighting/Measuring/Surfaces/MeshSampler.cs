using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Measuring.Surfaces;

internal sealed class MeshSampler : PieceSampler
{
    private readonly TriangleMesh _mesh;

    public MeshSampler(TriangleMesh mesh)
    {
        _mesh = mesh;
        Weigh(mesh.FaceCount, face => AreaOf(face, Transform.Identity));
    }

    protected override (int Across, int Along) Quadrature => (1, 1);

    protected override Element At(int piece, Vec2 square)
    {
        Vec3 corner = _mesh.Points[_mesh.Indices[3 * piece]];
        Vec3 first = _mesh.Points[_mesh.Indices[3 * piece + 1]] - corner, second = _mesh.Points[_mesh.Indices[3 * piece + 2]] - corner;
        float reach = MathF.Sqrt(square.X);
        var weights = new Vec2(reach * (1f - square.Y), reach * square.Y);
        return new Element(corner + first * weights.X + second * weights.Y, Vec3.Cross(first, second) * 0.5f, weights);
    }
}

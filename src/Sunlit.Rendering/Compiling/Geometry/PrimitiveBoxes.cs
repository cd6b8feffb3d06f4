using Sunlit.Rendering.Acceleration;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>The object-space boxes of a mesh's faces, of particles, or of the segments of hair.</summary>
internal sealed class PrimitiveBoxes(Shape shape) : IBoxSource
{
    public int Count => shape switch
    {
        PolygonMesh mesh => mesh.FaceCount,
        Particles particles => particles.Centers.Length,
        Hair hair => hair.Points.Length / (hair.Segments + 1) * hair.Segments,
        _ => 0,
    };

    public void Fill(int first, Span<WideBox> boxes)
    {
        for (int index = 0, primitive = first; index < boxes.Length; index++, primitive++)
        {
            boxes[index] = shape switch
            {
                TriangleMesh mesh =>
                    WideBox.Around(
                        Corner(mesh, 3 * primitive), Corner(mesh, 3 * primitive + 1), Corner(mesh, 3 * primitive + 2), primitive),
                QuadMesh mesh => WideBox.Of(Quad(mesh, 4 * primitive), primitive),
                Particles particles => WideBox.Of(Bounds.Around(particles.Centers[primitive], Math.Abs(particles.Radius)), primitive),
                _ => WideBox.Of(Segment((Hair)shape, primitive), primitive),
            };
        }
    }

    private static Vec3 Corner(PolygonMesh mesh, int corner) => mesh.Points[mesh.Indices[corner]];

    private static Bounds Quad(QuadMesh mesh, int corner) =>
        Bounds.Of([Corner(mesh, corner), Corner(mesh, corner + 1), Corner(mesh, corner + 2), Corner(mesh, corner + 3)]);

    private static Bounds Segment(Hair hair, int segment)
    {
        Bounds End(int point) => Bounds.Around(hair.Points[point], 0.5f * Math.Abs(hair.Widths[hair.Widths.Length > 1 ? point : 0]));
        int first = Kernels.Shapes.Hair.FirstPoint(hair.Segments, segment);
        return End(first).Including(End(first + 1));
    }
}

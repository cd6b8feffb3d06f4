using Sunlit.Rendering.Acceleration;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>The object-space boxes of a mesh's faces, of particles, or of the segments of hair.</summary>
internal sealed class PrimitiveBoxes(int count, Func<int, WideBox> box) : IBoxSource
{
    public int Count => count;

    public static PrimitiveBoxes Of(TriangleMesh mesh) =>
        new(mesh.FaceCount, face => WideBox.Around(Corner(mesh, 3 * face), Corner(mesh, 3 * face + 1), Corner(mesh, 3 * face + 2), face));

    public static PrimitiveBoxes Of(QuadMesh mesh) => new(mesh.FaceCount, face => WideBox.Of(Quad(mesh, 4 * face), face));

    public static PrimitiveBoxes Of(Particles balls) =>
        new(balls.Centers.Length, ball => WideBox.Of(Bounds.Around(balls.Centers[ball], Math.Abs(balls.Radius)), ball));

    public static PrimitiveBoxes Of(Hair hair) =>
        new(hair.Points.Length / Math.Max(1, hair.Segments + 1) * hair.Segments, segment => WideBox.Of(Segment(hair, segment), segment));

    public void Fill(int first, Span<WideBox> boxes)
    {
        for (int index = 0; index < boxes.Length; index++)
            boxes[index] = box(first + index);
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

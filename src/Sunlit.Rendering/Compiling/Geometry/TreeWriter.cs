using System.Globalization;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>
/// Writes the leaves of a scene's trees as an OBJ model, in world space, with a group for each instance that has its own.
/// </summary>
internal static class TreeWriter
{
    private static ReadOnlySpan<int> Faces => [0, 4, 6, 2, 1, 3, 7, 5, 0, 1, 5, 4, 2, 6, 7, 3, 0, 2, 3, 1, 4, 5, 7, 6];

    public static void Write(TableStore tables, GeometryData geometry, InstanceList instances, TextWriter writer)
    {
        long points = 0;
        void WriteBox(Bounds box, in Transform toWorld)
        {
            for (int corner = 0; corner < 8; corner++)
            {
                Vec3 point = toWorld.Point(box.Corner(corner));
                writer.Write(string.Create(CultureInfo.InvariantCulture, $"v {point.X} {point.Y} {point.Z}\n"));
            }
            for (int face = 0; face < Faces.Length; face += 4)
            {
                long first = points + 1;
                writer.Write($"f {first + Faces[face]} {first + Faces[face + 1]} {first + Faces[face + 2]} {first + Faces[face + 3]}\n");
            }
            points += 8;
        }

        writer.Write("g world\n");
        Bvh.VisitLeaves(tables.Read(geometry.WorldTriangles.Nodes), (box, _) => WriteBox(box, Transform.Identity));
        foreach (WorldBall ball in tables.Read(geometry.Balls))
        {
            writer.Write($"g instance{ball.Instance}\n");
            WriteBox(Bounds.Around(ball.Center, ball.Radius), Transform.Identity);
        }
        Bvh.VisitLeaves(tables.Read(geometry.Objects.Nodes), (outer, link) =>
        {
            ReadOnlySpan<int> order = tables.Read(geometry.Objects.Order);
            foreach (int instance in order.Slice(BvhLayout.LeafFirst(link), BvhLayout.LeafCount(link)))
            {
                ShapeData shape = tables.Read(geometry.Shapes)[tables.Read(geometry.Instances)[instance].Shape];
                writer.Write($"g instance{instance}\n");
                WriteBox(outer, Transform.Identity);
                Transform toWorld = instances[instance].Motion.First;
                if (tables.Read(shape.Turn) is [var turn] && turn.TryInvert(out Transform back))
                    toWorld *= back;
                Bvh.VisitLeaves(tables.Read(shape.Nodes), (box, _) => WriteBox(box, toWorld));
            }
        });
    }
}

using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Rules;
using static Sunlit.Scenes.Syntax.ValueGrammar;

namespace Sunlit.Scenes.Sc;

/// <summary>Lists with no count of their own. Other keys say how long they are; if those come later, all the numbers are taken.</summary>
internal static class ScMeshes
{
    public static Rule BezierNet => Choose(reading =>
    {
        ParameterList given = ((ScReading)reading).Parameters;
        long count = given.Has("nv") ? (long)given.ValueOr("nu", default).Whole * given.ValueOr("nv", default).Whole : NumberRun.All;
        return new NumberRun(ValueKind.Point, count is >= 0 and <= Limits.Elements ? count : NumberRun.All, Interpolation.Vertex);
    });

    public static Rule HairPoints => Count
        .Step((reading, count) => count.Whole % 3 == 0
            ? count
            : throw new SceneException("the count of a hair's points is of numbers, three to a point", reading.Here))
        .Bind(count => new NumberRun(ValueKind.Point, count.Whole / 3, Interpolation.Vertex));

    /// <summary>Two counts, a <c>v</c> line of position, normal and UV for each point, and a <c>t</c> line for each triangle.</summary>
    public static Rule OldestForm => Choose(reading => ((ScReading)reading).TypeWord.Text is "mesh" or "flat-mesh" ? Count : Never)
        .Bind(points => Count.Bind(faces => new NumberRun(ValueKind.Number, 8L * points.Whole) { Row = ("v", 8) }.Do(SetVertices)
            .Then(new NumberRun(ValueKind.Whole, 3L * faces.Whole) { Row = ("t", 3) }.Into("triangles"))));

    public static Rule Spread(ValueKind kind) => OneInterpolation.Bind(spread => List(kind, (Interpolation)spread.Whole));

    public static Rule List(ValueKind kind, Interpolation spread) =>
        Choose(reading => new NumberRun(kind, Needed((ScReading)reading, spread), spread));

    private static void SetVertices(ScReading reading, Value rows)
    {
        float[] numbers = rows.Numbers;
        T[] Column<T>(int first)
            where T : unmanaged
        {
            var items = new T[numbers.Length / 8];
            for (int row = 0; row < items.Length; row++)
                items[row] = MemoryMarshal.Cast<float, T>(numbers.AsSpan(8 * row + first))[0];
            return items;
        }

        reading.Set("points", Value.Points(Column<Vec3>(0)));
        if (reading.Type!.Default is Shape && reading.TypeWord.Text == "mesh")
            reading.Set("normals", Value.Vectors(Column<Vec3>(3), Interpolation.Vertex));
        if (reading.Type.Default is Shape)
            reading.Set("uvs", Value.Of(Column<Vec2>(6), Interpolation.Vertex));
    }

    private static long Needed(ScReading reading, Interpolation spread)
    {
        ParameterList given = reading.Parameters;
        (string faces, int corners) = reading.Type!.Default is QuadMesh ? ("quads", 4) : ("triangles", 3);
        int index = given.IndexOf(spread == Interpolation.Vertex ? "points" : faces);
        return spread == Interpolation.None ? 0
            : index < 0 ? NumberRun.All
            : given[index].Value.Count / (spread == Interpolation.Face ? corners : 1);
    }
}

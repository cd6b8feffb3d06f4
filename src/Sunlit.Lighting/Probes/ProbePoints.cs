using System.Globalization;
using Sunlit.Lighting.Export;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Lighting.Probes;

/// <summary>A probe in the middle of each cell of a box. They are listed with x changing fastest, then y.</summary>
internal sealed record ProbeGrid(Bounds Box, int[] Counts)
{
    public List<Vec3> Points()
    {
        if ((double)Counts[0] * Counts[1] * Counts[2] > ProbePoints.Most)
            throw new SceneException($"a grid of {string.Join(" × ", Counts)} is more than the limit of {ProbePoints.Most} probes");
        float Share(int cell, int axis) => (cell + 0.5f) / Counts[axis];
        return
        [
            .. from z in Enumerable.Range(0, Counts[2])
               from y in Enumerable.Range(0, Counts[1])
               from x in Enumerable.Range(0, Counts[0])
               select Box.Min + new Vec3(Box.Size.X * Share(x, 0), Box.Size.Y * Share(y, 1), Box.Size.Z * Share(z, 2)),
        ];
    }
}

/// <summary>Where probes stand.</summary>
internal static class ProbePoints
{
    public const int Most = 1 << 20;

    private static readonly char[] Separators = [' ', '\t', ',', '\u00a0', ';', '"', '['];

    /// <summary>The box round all that has triangles. Planes have no end, and do not count.</summary>
    public static Bounds BoxOf(Scene scene)
    {
        var triangles = new ShapeTriangles();
        Bounds box = Bounds.Empty;
        foreach (Instance instance in scene.Instances)
        {
            if (triangles.Of(instance.Shape) is { FaceCount: > 0 } mesh)
                box = box.Including(Bounds.Of(mesh.Points.AsSpan()).Transformed(instance.Motion.First));
        }
        return box.IsEmpty ? throw new SceneException("the scene has no size to spread a grid over; give --box or --points") : box;
    }

    /// <summary>Three numbers a point, as plain text, CSV with or without a heading, or JSON arrays. <c>#</c> starts a comment.</summary>
    public static List<Vec3> Read(TextReader text, string path)
    {
        List<float> numbers = [];
        bool isJson = false;
        for (int line = 1; text.ReadLine()?.Split('#')[0] is { } content; line++)
        {
            string[] words = content.Replace("]", " ] ").Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (numbers.Count == 0 && words.SequenceEqual(["x", "y", "z"], StringComparer.OrdinalIgnoreCase))
                continue;
            var place = new SourceLocation(path, line, 1);
            isJson |= content.Contains('[', StringComparison.Ordinal);
            foreach (string word in words)
            {
                if (word != "]")
                    numbers.Add(Number(word, place));
                else if (numbers.Count % 3 != 0)
                    throw new SceneException("a point is three numbers, and this list has more or fewer", place);
            }
            // Only JSON may break a point over lines. Elsewhere a short line would shift all the numbers after it.
            if (!isJson && words.Length is not (0 or 3))
                throw new SceneException($"a point is three numbers, and this line has {words.Length}", place);
            if (numbers.Count > 3 * Most)
                throw new SceneException($"there are more points than the limit of {Most}", place);
        }
        return numbers.Count > 0 && numbers.Count % 3 == 0
            ? [.. numbers.Chunk(3).Select(point => new Vec3(point[0], point[1], point[2]))]
            : throw new SceneException(
                numbers.Count == 0 ? "there are no points" : "the last point is cut short", new SourceLocation(path));
    }

    private static float Number(string word, SourceLocation place) =>
        float.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out float number) && float.IsFinite(number)
            ? number
            : throw new SceneException("a point is three finite numbers, and this line has something else", place);
}

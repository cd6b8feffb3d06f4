using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Tests.Unwrapping;

/// <summary>Judges a layout from its UVs alone, by brute force.</summary>
internal sealed class LayoutChecks
{
    private readonly Vec3[] _points;
    private readonly Vec2[] _texels;
    private readonly int[] _faces;
    private readonly int _width;
    private readonly int _height;

    public LayoutChecks(TriangleMesh mesh, Transform toWorld, LightmapLayout layout, int width, int height)
    {
        _points = [.. mesh.Indices.Select(point => toWorld.Point(mesh.Points[point]))];
        _texels = [.. layout.Uvs.Select(uv => new Vec2(uv.X * width, uv.Y * height))];
        _faces = [.. Enumerable.Range(0, mesh.FaceCount).Where(face => TexelArea(face) != 0)];
        (_width, _height) = (width, height);
    }

    public double Coverage => _faces.Sum(TexelArea) / _width / _height;

    public void AssertSound(int margin)
    {
        Assert.That(_texels.Min(at => Math.Min(Math.Min(at.X, _width - at.X), Math.Min(at.Y, _height - at.Y))), Is.AtLeast(margin));
        Assert.That(_faces.Min(TexelArea), Is.Positive, "flipped");
        Assert.That(_faces.Sum(WorldArea), Is.EqualTo(Enumerable.Range(0, _points.Length / 3).Sum(WorldArea)).Within(0.01).Percent, "lost");
        AssertEvenAndUnstretched();
        AssertApart(2 * margin);
    }

    private static double Distance(Vec2 point, Vec2 from, Vec2 to)
    {
        Vec2 edge = to - from, offset = point - from;
        Vec2 gap = offset - edge * Math.Clamp((offset.X * edge.X + offset.Y * edge.Y) / (edge.X * edge.X + edge.Y * edge.Y), 0f, 1f);
        return float.Hypot(gap.X, gap.Y);
    }

    private Vec2 At(int face, int corner) => _texels[3 * face + corner % 3];

    private double TexelArea(int face) => UvReport.DoubleArea(At(face, 0), At(face, 1), At(face, 2)) / 2;

    private double WorldArea(int face) =>
        Vec3.Cross(_points[3 * face + 1] - _points[3 * face], _points[3 * face + 2] - _points[3 * face]).Length / 2.0;

    private void AssertEvenAndUnstretched()
    {
        double scale = Math.Sqrt(_faces.Sum(TexelArea) / _faces.Sum(WorldArea));
        var stretches = _faces.Where(face => TexelArea(face) > 0.1).SelectMany(face => Enumerable.Range(0, 3).Select(corner =>
        {
            Vec2 edge = At(face, corner + 1) - At(face, corner);
            double length = (_points[3 * face + (corner + 1) % 3] - _points[3 * face + corner]).Length;
            return (Weight: TexelArea(face), Error: Math.Abs(Math.Log(float.Hypot(edge.X, edge.Y) / (scale * length))));
        })).ToList();
        Assert.That(stretches.Max(edge => edge.Error), Is.LessThan(Math.Log(1.6)));
        Assert.That(stretches.Sum(edge => edge.Weight * edge.Error) / stretches.Sum(edge => edge.Weight), Is.LessThan(0.06));
    }

    /// <summary>No two faces overlap, and those of different islands are a gutter apart.</summary>
    private void AssertApart(int gutter)
    {
        int[] islands = Islands();
        Bounds Box(int face) =>
            Bounds.Of([.. Enumerable.Range(0, 3).Select(corner => new Vec3(At(face, corner).X, At(face, corner).Y, 0))]);
        var boxes = _faces.Select(face => (Face: face, Box: Box(face).Grown(gutter / 2f))).OrderBy(entry => entry.Box.Min.X).ToArray();
        for (int first = 0; first < boxes.Length; first++)
        {
            for (int second = first + 1; second < boxes.Length && boxes[second].Box.Min.X < boxes[first].Box.Max.X; second++)
            {
                if (boxes[second].Box.Min.Y > boxes[first].Box.Max.Y || boxes[second].Box.Max.Y < boxes[first].Box.Min.Y)
                    continue;
                (int one, int other) = (boxes[first].Face, boxes[second].Face);
                if (!Separates(one, other) && !Separates(other, one))
                    Assert.Fail($"Faces {one} and {other} overlap.");
                if (islands[one] != islands[other] && Math.Min(Gap(one, other), Gap(other, one)) < gutter - 1e-3)
                    Assert.Fail($"Faces {one} and {other} are too close.");
            }
        }
    }

    private bool Separates(int face, int other) => Enumerable.Range(0, 3).Any(edge =>
    {
        Vec2 along = At(face, edge + 1) - At(face, edge);
        float slack = 1e-3f * float.Hypot(along.X, along.Y);
        return Enumerable.Range(0, 3).All(corner => Vec2.Cross(along, At(other, corner) - At(face, edge)) <= slack);
    });

    private double Gap(int face, int other) =>
        Enumerable.Range(0, 9).Min(pair => Distance(At(other, pair / 3), At(face, pair), At(face, pair + 1)));

    private int[] Islands()
    {
        int[] parents = [.. Enumerable.Range(0, _points.Length / 3)];
        int Root(int face) => parents[face] == face ? face : parents[face] = Root(parents[face]);
        var firstFaces = new Dictionary<Vec2, int>();
        foreach (int face in _faces)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                if (!firstFaces.TryAdd(At(face, corner), face))
                    parents[Root(face)] = Root(firstFaces[At(face, corner)]);
            }
        }
        return [.. Enumerable.Range(0, parents.Length).Select(Root)];
    }
}

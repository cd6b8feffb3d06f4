using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>Linear. It multiplies the base colour and the alpha of a principled shader.</summary>
public readonly record struct VertexColor(Rgb Color, float Alpha);

/// <summary><paramref name="Direction"/> is towards rising u, and <c>Sign · cross(normal, Direction)</c> towards rising v.</summary>
public readonly record struct VertexTangent(Vec3 Direction, float Sign);

public sealed record TriangleMesh : PolygonMesh
{
    public MeshValues<Vec2> SecondUvs { get; init; }
    public MeshValues<VertexColor> Colors { get; init; }
    public MeshValues<VertexTangent> Tangents { get; init; }

    public override int CornersPerFace => 3;

    public override TriangleMesh Bind(Parameters parameters)
    {
        var mesh = (TriangleMesh)base.Bind(parameters);
        MeshValues<Vec2> uvs = parameters.Uvs("uvs2", SecondUvs, "A second set of texture coordinates.");
        MeshValues<VertexColor> colors = Joined(
            parameters,
            Colors,
            ("colors", "Linear colours, which multiply a principled shader's."),
            ("alphas", "One for each colour; 1 if left out."),
            (color, alpha) => new VertexColor(new Rgb(color.X, color.Y, color.Z), alpha));
        MeshValues<VertexTangent> tangents = Joined(
            parameters,
            Tangents,
            ("tangents", "Towards rising u, for normal maps and anisotropy."),
            ("tangent_signs", "One for each tangent: −1 where the UVs are mirrored; 1 if left out."),
            (direction, sign) => new VertexTangent(direction, sign));
        return mesh with
        {
            SecondUvs = mesh.Fitting(parameters, "uvs2", uvs),
            Colors = mesh.Fitting(parameters, "colors", colors),
            Tangents = mesh.Fitting(parameters, "tangents", tangents),
        };
    }

    /// <summary>Scene files have no list of quadruples, so these come as one list of triples and one of numbers.</summary>
    private static MeshValues<T> Joined<T>(
        Parameters parameters, MeshValues<T> present, (string Name, string Meaning) first, (string Name, string Meaning) second,
        Func<Vec3, float, T> join)
    {
        MeshValues<Vec3> triples = parameters.Normals(first.Name, default, first.Meaning);
        ImmutableArray<float> numbers = parameters.Numbers(second.Name, [], second.Meaning);
        bool paired = numbers.Length == triples.Values.Length;
        if (!paired && !numbers.IsEmpty)
            parameters.Warn(
                second.Name, $"{second.Name} are ignored: there are {numbers.Length}, for {triples.Values.Length} {first.Name}");
        return parameters.Has(first.Name)
            ? new MeshValues<T>([.. triples.Values.Select((triple, i) => join(triple, paired ? numbers[i] : 1f))], triples.Interpolation)
            : present;
    }
}

using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>Faces that all have the same number of corners.</summary>
public abstract record PolygonMesh : Shape
{
    private protected PolygonMesh()
    {
    }

    public ImmutableArray<Vec3> Points { get; init; } = [];

    /// <summary>The points of each face in turn, counted from 0.</summary>
    public ImmutableArray<int> Indices { get; init; } = [];

    public MeshValues<Vec3> Normals { get; init; }
    public MeshValues<Vec2> Uvs { get; init; }

    /// <summary>For each face, its place in the instance's shaders and modifiers. Empty means the first for all.</summary>
    public ImmutableArray<int> FaceShaders { get; init; } = [];

    public abstract int CornersPerFace { get; }
    public int FaceCount => Indices.Length / CornersPerFace;

    private string FacesName => CornersPerFace == 3 ? "triangles" : "quads";

    public override PolygonMesh Bind(Parameters parameters)
    {
        PolygonMesh mesh = this with
        {
            Points = parameters.Points("points", Points, "The vertices."),
            Indices = parameters.Wholes(FacesName, Indices, "The points of each face, counted from 0.", CornersPerFace),
            Normals = parameters.Normals("normals", Normals, "Shading normals; with none, faces are flat."),
            Uvs = parameters.Uvs("uvs", Uvs, "Texture coordinates."),
            FaceShaders = parameters.Wholes("faceshaders", FaceShaders, "Each face's place in the list of shaders.", 0, "face_shaders"),
        };
        return mesh.Checked(parameters);
    }

    /// <summary>Gives the values if there are as many as the mesh needs, and else none, with a warning.</summary>
    private protected MeshValues<T> Fitting<T>(Parameters parameters, string name, MeshValues<T> values) =>
        Fits(parameters, name, values.Values.Length, values.Interpolation) ? values : default;

    private PolygonMesh Checked(Parameters parameters)
    {
        if (Points.IsEmpty && !parameters.Has("points"))
            parameters.Refuse("points", "the mesh has no points");
        else if (Indices.IsEmpty && !parameters.Has(FacesName))
            parameters.Refuse(FacesName, $"the mesh has no {FacesName}");
        int whole = FaceCount * CornersPerFace;
        if (whole < Indices.Length)
            parameters.Warn(FacesName, $"the last {Indices.Length - whole} of the indices make no whole face, and are ignored");
        ReadOnlySpan<int> indices = Indices.AsSpan(0, whole);
        int stray = Points.IsEmpty ? (whole > 0 ? 0 : -1) : indices.IndexOfAnyExceptInRange(0, Points.Length - 1);
        if (stray >= 0)
        {
            string valid = $"there are {Points.Length} points, counted from 0";
            parameters.Refuse(FacesName, $"index {indices[stray]} in face {stray / CornersPerFace} is out of range: {valid}");
        }
        bool shadersFit = FaceShaders.IsEmpty || Fits(parameters, "faceshaders", FaceShaders.Length, Interpolation.Face);
        return this with
        {
            Indices = whole < Indices.Length ? Indices[..whole] : Indices,
            Normals = Fitting(parameters, "normals", Normals),
            Uvs = Fitting(parameters, "uvs", Uvs),
            FaceShaders = shadersFit ? FaceShaders : [],
        };
    }

    private bool Fits(Parameters parameters, string name, int count, Interpolation interpolation)
    {
        if (interpolation == Interpolation.None)
            return false;
        int needed = interpolation switch
        {
            Interpolation.Vertex => Points.Length,
            Interpolation.Face => FaceCount,
            _ => FaceCount * CornersPerFace,
        };
        if (count != needed)
            parameters.Warn(name, $"{name} are ignored: there are {count}, and the mesh needs {needed}");
        return count == needed;
    }
}

/// <summary>Each face is a bilinear patch.</summary>
public sealed record QuadMesh : PolygonMesh
{
    public override int CornersPerFace => 4;
}

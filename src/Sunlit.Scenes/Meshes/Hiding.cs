using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>Hides materials in the formats that have no nodes. glTF's reader never reads what is hidden.</summary>
internal static class Hiding
{
    /// <summary>Null if nothing of it is left.</summary>
    public static FileMesh? Without(FileMesh shape, NamePatterns patterns)
    {
        bool[] isHidden = [.. shape.Materials.Select(shader => shader is { Name.Length: > 0 } && patterns.Match(shader.Name))];
        if (!isHidden.Contains(true))
            return shape;
        TriangleMesh mesh = shape.Mesh;
        if (mesh.FaceShaders.IsEmpty)
            return isHidden[0] ? null : shape;
        int[] faces = [.. Enumerable.Range(0, mesh.FaceCount).Where(face => !isHidden[mesh.FaceShaders[face]])];
        int[] corners = [.. faces.SelectMany(face => Enumerable.Range(3 * face, 3))];
        MeshValues<T> Kept<T>(MeshValues<T> all) => all.Interpolation is Interpolation.Face or Interpolation.FaceVarying
            ? all with { Values = [.. (all.Interpolation == Interpolation.Face ? faces : corners).Select(place => all.Values[place])] }
            : all;
        TriangleMesh kept = mesh with
        {
            Indices = [.. corners.Select(corner => mesh.Indices[corner])],
            FaceShaders = [.. faces.Select(face => mesh.FaceShaders[face])],
            Normals = Kept(mesh.Normals),
            Uvs = Kept(mesh.Uvs),
            SecondUvs = Kept(mesh.SecondUvs),
            Colors = Kept(mesh.Colors),
            Tangents = Kept(mesh.Tangents),
        };
        return faces.Length == 0 ? null : shape with { Mesh = kept };
    }
}

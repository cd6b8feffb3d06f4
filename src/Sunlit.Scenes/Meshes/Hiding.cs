using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>Hides materials in the formats that have no nodes. glTF's reader never reads what is hidden.</summary>
internal static class Hiding
{
    public static Model Apply(Model model, ModelOptions options)
    {
        if (options.Hide.IsEmpty)
            return model;
        var patterns = new NamePatterns(options.Hide);
        Instance[] shown = [.. model.Instances.Select(part => Without(part, patterns)).OfType<Instance>()];
        return model with { Instances = [.. shown], Outline = model.Outline with { MatchedPatterns = [.. patterns.Matched] } };
    }

    /// <summary>Null if nothing of it is left.</summary>
    private static Instance? Without(Instance part, NamePatterns patterns)
    {
        bool[] isHidden = [.. part.Shaders.Select(shader => patterns.Match(shader?.Name ?? ""))];
        if (!isHidden.Contains(true))
            return part;
        if (part.Shape is not FileMesh { Mesh: { FaceShaders.IsEmpty: false } mesh } shape)
            return isHidden[0] ? null : part;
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
        return faces.Length == 0 ? null : part with { Shape = shape with { Mesh = kept } };
    }
}

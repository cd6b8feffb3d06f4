using System.Text.Json.Nodes;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Lighting.Export;

/// <summary>Writes meshes. Instances share one where they can, and its accessors where only their materials differ.</summary>
internal sealed class MeshExport(GlbFile file, LeftOut leftOut)
{
    private readonly MaterialExport _materials = new(file, leftOut);
    private readonly Dictionary<TriangleMesh, Slot[]> _slots = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(Slot, int UvSets, bool HasColors), JsonObject> _primitives = [];
    private readonly Dictionary<(Slot[], string Materials, string Extras), int> _meshes = [];

    public int Add(Instance instance, TriangleMesh mesh, BakedSurface? baked)
    {
        if (!_slots.TryGetValue(mesh, out Slot[]? slots))
        {
            _slots[mesh] = slots = [.. Enumerable.Range(0, mesh.FaceCount).GroupBy(face => mesh.FaceShaders.ElementAtOrDefault(face))
                .OrderBy(faces => faces.Key).Select(faces => new Slot(faces.Key, [.. faces]))];
        }
        WrittenMaterial[] materials = Array.ConvertAll(slots, slot =>
            _materials.Add(instance.Shaders.ElementAtOrDefault(slot.Number),
                instance.Modifiers.ElementAtOrDefault(slot.Number), baked?.Map));
        string extras = instance.Node?.MeshExtras ?? "";
        (Slot[], string, string) key = (slots, string.Join(' ', materials.Select(material => material.Index)), extras);
        if (baked is null && _meshes.TryGetValue(key, out int known))
            return known;

        var json = new JsonObject();
        if (instance.Shape.Name.Length > 0)
            json["name"] = instance.Shape.Name;
        GlbFile.AddExtras(json, extras);
        foreach ((Slot slot, WrittenMaterial material) in slots.Zip(materials))
        {
            JsonObject primitive = Primitive(material.UsesVertexColors ? mesh : mesh with { Colors = default }, slot, material, baked);
            primitive["material"] = material.Index;
            GlbFile.Append(json, "primitives", primitive);
        }
        int index = file.Add("meshes", json);
        return baked is null ? _meshes[key] = index : index;
    }

    private JsonObject Primitive(TriangleMesh mesh, Slot slot, WrittenMaterial material, BakedSurface? baked)
    {
        MeshValues<Vec2> second = mesh.SecondUvs.Values.IsEmpty ? mesh.Uvs : mesh.SecondUvs;
        if (baked is not null)
        {
            // The layout takes the second place. Textures that were there move to the third.
            MeshValues<Vec2>[] sets = [mesh.Uvs, new(AsImmutableArray(baked.Uvs), Interpolation.FaceVarying), second];
            return GlbWriter.Primitive(file, mesh, slot.Faces, sets[..Math.Max(material.UvSets, 2)]);
        }
        int count = Math.Max(material.UvSets, !mesh.SecondUvs.Values.IsEmpty ? 2 : !mesh.Uvs.Values.IsEmpty ? 1 : 0);
        (Slot, int, bool) key = (slot, count, material.UsesVertexColors);
        if (!_primitives.TryGetValue(key, out JsonObject? primitive))
            _primitives[key] = primitive = GlbWriter.Primitive(file, mesh, slot.Faces, new[] { mesh.Uvs, second }[..count]);
        return primitive.DeepClone().AsObject();
    }

    /// <summary>The faces that use one of an instance's shaders.</summary>
    private sealed record Slot(int Number, int[] Faces);
}

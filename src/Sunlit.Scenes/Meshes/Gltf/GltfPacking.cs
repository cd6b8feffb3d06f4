using System.Runtime.InteropServices;
using Sunlit.Scenes.Meshes.Packing.Draco;
using Sunlit.Scenes.Meshes.Packing.Meshopt;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>The extensions that compress a view (Meshopt) or a primitive (Draco).</summary>
internal static class GltfPacking
{
    public const string Draco = "KHR_draco_mesh_compression", Meshopt = "KHR_meshopt_compression", FirstMeshopt = "EXT_meshopt_compression";

    public static byte[] UnpackView(GltfJson packing, ReadOnlyMemory<byte> stream) => Unpack(packing, () =>
    {
        int count = packing["count"].Whole(), stride = packing["byteStride"].Whole();
        return packing["mode"].Text() switch
        {
            "ATTRIBUTES" =>
                MeshoptFilters.Undo(packing["filter"].Text() ?? "NONE", MeshoptAttributes.Decode(stream, count, stride), stride),
            "TRIANGLES" => MeshoptIndices.DecodeTriangles(stream, count, stride),
            "INDICES" => MeshoptIndices.DecodeSequence(stream, count, stride),
            _ => throw packing["mode"].Error("must be ATTRIBUTES, TRIANGLES or INDICES"),
        };
    });

    /// <summary>A list of triangles, and the attributes by name; null for one that is not packed.</summary>
    public static (GltfAccessor Indices, Func<string, GltfAccessor?> Attribute) UnpackPrimitive(GltfJson primitive, GltfBuffers buffers)
    {
        GltfJson packing = primitive.Extension(Draco);
        DracoMesh mesh = Unpack(packing, () => DracoMesh.Decode(buffers.View(packing["bufferView"]).Bytes));
        var corners = new GltfView(MemoryMarshal.AsBytes<int>(mesh.Corners).ToArray(), 0);
        return (new GltfAccessor(packing, mesh.Corners.Length, 1, GltfComponent.Integer, false, corners), Attribute);

        GltfAccessor? Attribute(string name)
        {
            GltfJson id = packing["attributes"][name], declared = primitive["attributes"][name];
            if (!id.Exists || !declared.Exists)
                return null;
            DracoAttribute found = Array.Find(mesh.Attributes, attribute => attribute.Id == id.Whole())
                ?? throw id.Error("is not in the packed mesh");
            GltfComponent component = found.Number switch
            {
                DracoNumber.SignedByte => GltfComponent.SignedByte,
                DracoNumber.Byte => GltfComponent.Byte,
                DracoNumber.SignedShort => GltfComponent.SignedShort,
                DracoNumber.Short => GltfComponent.Short,
                DracoNumber.SignedInteger or DracoNumber.Integer => GltfComponent.Integer,
                DracoNumber.Float => GltfComponent.Float,
                _ => throw id.Error("is not a kind of number that glTF has"),
            };
            var view = new GltfView(found.Bytes, 0);
            return new GltfAccessor(id, mesh.PointCount, found.Width, component, buffers.IsNormalized(declared), view);
        }
    }

    private static T Unpack<T>(GltfJson packing, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (InvalidDataException error)
        {
            throw packing.Error(error.Message);
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Writes a mesh's points, normals and UVs as binary glTF.</summary>
internal static class GlbWriter
{
    public static void Write(Stream stream, MeshData mesh, string name)
    {
        // glTF has one index a corner, so a point is repeated for each normal and UV that it has.
        var numbers = new Dictionary<(int Point, Vec3 Normal, Vec2 Uv), int>();
        List<Vec3> points = [], normals = [];
        List<Vector2> uvs = [];
        var indices = new int[mesh.Triangles.Length];
        for (int corner = 0; corner < indices.Length; corner++)
        {
            Vec3 normal = mesh.Normals is null ? default : UnitNormal(mesh, corner);
            (int Point, Vec3 Normal, Vec2 Uv) vertex = (mesh.Triangles[corner], normal, mesh.Uvs is null ? default : mesh.UvAt(corner));
            if (numbers.TryAdd(vertex, numbers.Count))
            {
                points.Add(mesh.Points[vertex.Point]);
                normals.Add(vertex.Normal);
                uvs.Add(new Vector2(vertex.Uv.X, 1f - vertex.Uv.Y));
            }
            indices[corner] = numbers[vertex];
        }

        var model = ModelRoot.CreateModel();
        model.Asset.Generator = "Sunlit";
        Mesh shape = model.CreateMesh(name);
        MeshPrimitive primitive = shape.CreatePrimitive();
        primitive.SetVertexAccessor("POSITION", Attribute(model, points, AttributeFormat.Float3));
        if (mesh.Normals is not null)
            primitive.SetVertexAccessor("NORMAL", Attribute(model, normals, AttributeFormat.Float3));
        if (mesh.Uvs is not null)
            primitive.SetVertexAccessor("TEXCOORD_0", Attribute(model, uvs, AttributeFormat.Float2));
        Accessor faces = model.CreateAccessor();
        BufferView view = model.UseBufferView(MemoryMarshal.AsBytes(indices.AsSpan()).ToArray(), target: BufferMode.ELEMENT_ARRAY_BUFFER);
        faces.SetIndexData(view, 0, indices.Length, IndexEncodingType.UNSIGNED_INT);
        primitive.IndexAccessor = faces;
        model.DefaultScene = model.UseScene(0);
        model.DefaultScene.CreateNode(name).Mesh = shape;
        model.WriteGLB(stream);
    }

    /// <summary>glTF wants unit normals, and a patch's are zero at a collapsed edge.</summary>
    private static Vec3 UnitNormal(MeshData mesh, int corner) =>
        Smoothing.Direction(mesh.NormalAt(corner)).NormalizedOr(Smoothing.Direction(mesh.FaceNormal(corner / 3)).NormalizedOr(Vec3.UnitY));

    private static Accessor Attribute<T>(ModelRoot model, List<T> values, AttributeFormat format)
        where T : struct
    {
        byte[] bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)).ToArray();
        BufferView view = model.UseBufferView(bytes, target: BufferMode.ARRAY_BUFFER);
        Accessor accessor = model.CreateAccessor();
        accessor.SetVertexData(view, 0, values.Count, format);
        return accessor;
    }
}

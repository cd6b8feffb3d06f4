using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Meshes;

/// <summary>Reads meshes from memory, and measures them.</summary>
internal static class MeshSamples
{
    public const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    public static string Conformance(string name) => Repository.PathTo("tests", "Conformance", name);

    public static MeshData Load(string path) => MeshFile.Read(path, problem => Assert.Fail(problem.ToString()), withMaterials: false)!;

    public static MeshData Parse(string name, string text) => Parse(name, Encoding.UTF8.GetBytes(text));

    public static MeshData Parse(string name, byte[] bytes)
    {
        using var source = new ByteSource(name, new MemoryStream(bytes));
        return MeshFile.Read(source, _ => { }, withMaterials: true);
    }

    public static string Refusal(string name, string text) => Refusal(name, Encoding.UTF8.GetBytes(text));

    public static string Refusal(string name, byte[] bytes) => Assert.Throws<SceneException>(() => Parse(name, bytes))!.Message;

    public static Vec3[] Corners(MeshData mesh) => [.. mesh.Triangles.Select(point => mesh.Points[point])];

    public static Vec3[] CornerNormals(MeshData mesh) => [.. Enumerable.Range(0, mesh.Triangles.Length).Select(mesh.NormalAt)];

    public static Vec2[] CornerUvs(MeshData mesh) => [.. Enumerable.Range(0, mesh.Triangles.Length).Select(mesh.UvAt)];

    public static float Area(MeshData mesh) => Enumerable.Range(0, mesh.FaceCount).Sum(face => mesh.FaceNormal(face).Length / 2f);

    public static void AssertClose(Vec3[] actual, Vec3[] expected, float tolerance = 1e-5f)
    {
        Assert.That(actual, Has.Length.EqualTo(expected.Length));
        Assert.That(actual.Zip(expected, (first, second) => (first - second).Length).Max(), Is.LessThanOrEqualTo(tolerance));
    }

    /// <summary>A glTF file with one triangle, whose UVs are its x and y and whose normals are +z. The nodes are given as JSON.</summary>
    public static string Gltf(string nodes, string more = "", string primitive = "", string? buffer = null, int count = 3) => $$"""
        { "asset": { "version": "2.0" }, "scene": 0, "scenes": [{ "nodes": [0] }], "nodes": [{{nodes}}], {{more}}
          "meshes": [{ "primitives": [{ {{primitive}} "attributes": { "POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2 } }] }],
          "buffers": [{ "byteLength": 96, "uri": "{{buffer ?? EmbeddedBuffer}}" }],
          "bufferViews": [{ "buffer": 0, "byteLength": 96 }],
          "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": {{count}}, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 72, "componentType": 5126, "count": 3, "type": "VEC2" }] }
        """;

    public static byte[] GltfBuffer => Floats(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);

    private static string EmbeddedBuffer => "data:application/octet-stream;base64," + Convert.ToBase64String(GltfBuffer);

    public static byte[] Floats(params float[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}

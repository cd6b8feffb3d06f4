using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

/// <summary>
/// Builds a glTF file from JSON that is written with single quotes. Accessor 0 is a triangle with its corners at the origin, x and y;
/// 1 is its normals, and 2 its x and y as UVs.
/// </summary>
internal sealed class GltfSample
{
    public const string Attributes = "'attributes': { 'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2 }";
    public const string OneMesh = $"'meshes': [{{ 'primitives': [{{ {Attributes} }}] }}]";

    /// <summary>The reader does not decode images, so any bytes will do.</summary>
    public const string OneTexture = "'textures': [{ 'source': 0 }], 'images': [{ 'uri': 'data:image/png;base64,AAAA' }]";

    private readonly List<byte> _bytes = [];
    private readonly List<string> _accessors = [];
    private readonly List<string> _views = [];

    public GltfSample()
    {
        Add("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0);
        Add("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1);
        Add("VEC2", 0, 0, 1, 0, 0, 1);
    }

    public List<Diagnostic> Problems { get; } = [];

    public static TriangleMesh MeshOf(Instance instance) => ((FileMesh)instance.Shape).Mesh;

    public static Vec3[] WorldCorners(IEnumerable<Instance> instances) =>
        [.. instances.SelectMany(part => MeshOf(part).Indices.Select(point => part.Motion.First.Point(MeshOf(part).Points[point])))];

    public int Add(string type, params float[] numbers)
    {
        int width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        return Add($"'type': '{type}', 'componentType': 5126, 'count': {numbers.Length / width}", MeshSamples.Floats(numbers));
    }

    /// <summary>Gives the number of the accessor, which is also that of its view.</summary>
    public int Add(string accessor, byte[] bytes, string view = "")
    {
        _accessors.Add($"{{ 'bufferView': {_views.Count}, {accessor} }}");
        _views.Add($"{{ {view} 'buffer': 0, 'byteOffset': {_bytes.Count}, 'byteLength': {bytes.Length} }}");
        _bytes.AddRange(bytes);
        return _accessors.Count - 1;
    }

    public string Text(string json) => $$"""
        { 'asset': { 'version': '2.0' }, {{json}}, 'accessors': [{{string.Join(',', _accessors)}}],
          'bufferViews': [{{string.Join(',', _views)}}],
          'buffers': [{ 'byteLength': {{_bytes.Count}}, 'uri': 'data:;base64,{{Convert.ToBase64String([.. _bytes])}}' }] }
        """.Replace('\'', '"');

    public Model Read(string json, ModelOptions? options = null)
    {
        using var source = new ByteSource("a.gltf", new MemoryStream(Encoding.UTF8.GetBytes(Text(json))));
        return GltfReader.Read(source, options ?? new ModelOptions(), Problems.Add);
    }
}

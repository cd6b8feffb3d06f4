namespace Sunlit.Cli.Tests;

internal sealed class TwinFaceTests : CommandLineTest
{
    [TestCase(1, 1f, 0f)]
    [TestCase(-1, 0f, 1f)]
    public void EachSideOfAGltfWallThatIsWrittenTwiceShowsItsOwnMaterial(int side, float red, float green)
    {
        float[] points = [-9, -9, 0, 9, -9, 0, 0, 9, 0, -9, -9, 0, 0, 9, 0, 9, -9, 0];
        string bytes = Convert.ToBase64String([.. points.SelectMany(BitConverter.GetBytes)]);
        File.WriteAllText(Folder.PathTo("wall.gltf"), $$$"""
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}],
             "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, {{{3 * side}}}], "rotation": [0, {{{(1 - side) / 2}}}, 0, {{{(1 + side) / 2}}}]}],
             "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}}],
             "materials": [{"emissiveFactor": [1, 0, 0]}, {"emissiveFactor": [0, 1, 0]}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}, {"attributes": {"POSITION": 1}, "material": 1}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                           {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC3"}],
             "bufferViews": [{"buffer": 0, "byteLength": 72}],
             "buffers": [{"byteLength": 72, "uri": "data:application/octet-stream;base64,{{{bytes}}}"}]}
            """);
        System.Numerics.Vector4 pixel = Render("-resolution 8 8 --spp 4 --sky none", "~/wall.gltf")[4, 4];
        Assert.That(new[] { pixel.X, pixel.Y }, Is.EqualTo(new[] { red, green }).Within(1e-3));
    }
}

using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Meshes.Packing;

/// <summary>The streams and their answers are meshoptimizer's, from <c>Samples/make-meshopt.mjs</c>.</summary>
internal sealed class MeshoptTests
{
    private static readonly GltfJson[] Streams = GltfJson.Parse(File.ReadAllBytes(Sample("meshopt.json")), "meshopt.json").Items();

    private static IEnumerable<string> Names => Streams.Select(stream => stream.Name(""));

    public static string Sample(string name) => Repository.PathTo("tests", "Sunlit.Scenes.Tests", "Meshes", "Packing", "Samples", name);

    [TestCaseSource(nameof(Names))]
    public void StreamsDecodeAsTheirEncoderHasIt(string name)
    {
        GltfJson stream = Streams.Single(stream => stream.Name("") == name);
        byte[] found = GltfPacking.UnpackView(stream, Bytes(stream["packed"])), expected = Bytes(stream["plain"]);
        // The specification allows the filters that round to be out by one.
        int slack = stream["filter"].Text() is "NONE" or "EXPONENTIAL" ? 0 : 1;
        int[] Parts(byte[] bytes) => stream["byteStride"].Whole() == 8
            ? [.. MemoryMarshal.Cast<byte, ushort>(bytes).ToArray().Select(part => (int)part)]
            : [.. bytes.Select(part => (int)part)];
        Assert.That(Parts(found), Is.EqualTo(Parts(expected)).Within(slack));
    }

    [TestCaseSource(nameof(Names))]
    public void DamageGivesTheRightLengthOrAnError(string name)
    {
        GltfJson stream = Streams.Single(stream => stream.Name("") == name);
        int refused = 0, length = Bytes(stream["plain"]).Length;
        foreach (byte[] bytes in MeshFuzzTests.Damaged(Bytes(stream["packed"])).Take(300))
        {
            try
            {
                Assert.That(GltfPacking.UnpackView(stream, bytes), Has.Length.EqualTo(length));
            }
            catch (SceneException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(1, 299));
    }

    private static byte[] Bytes(GltfJson text) => Convert.FromBase64String(text.Text()!);
}

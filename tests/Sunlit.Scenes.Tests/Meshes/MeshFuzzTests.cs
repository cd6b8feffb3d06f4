using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

/// <summary>Any damage to a file gives a sound result or a diagnostic.</summary>
internal sealed class MeshFuzzTests
{
    private const int Trials = 1500;

    private static readonly string[] Splices =
        ["-1", "0", "9", "199999999", "4294967295", "1e39", "nan", "/", "\\\n", "\n", " ", "\"", "[", "\0"];

    [Test]
    public void DamagedMeshes(
        [Values("a.obj", "text.stl", "a.stl", "text.ply", "a.ply", "a.ra2", "a.ra3", "a.tri", "a.gltf", "a.glb")] string name)
    {
        byte[] sound = Sample(name);
        Assert.That(Parse(name, sound).FaceCount, Is.Positive);
        int refused = 0;
        foreach (byte[] bytes in Damaged(sound))
        {
            try
            {
                MeshData mesh = Parse(name, bytes).Smoothed();
                Assert.That(Corners(mesh).Concat(CornerNormals(mesh)).All(vector => vector.IsFinite));
                Assert.That(mesh.Uvs is null || CornerUvs(mesh).All(uv => float.IsFinite(uv.X) && float.IsFinite(uv.Y)));
                Assert.That(mesh.ToFileMesh(name).Mesh.FaceCount, Is.EqualTo(mesh.FaceCount));
            }
            catch (SceneException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(1, Trials - 1));
    }

    [Test]
    public void DamagedCompanions()
    {
        using var folder = new ScratchFolder();
        string model = folder.Write("a.obj", $"mtllib a.mtl\nusemtl a\n{Triangle}");
        byte[] library = "newmtl a\nKd 1 0 0\nKs 1\nNs 9\nd 0.4\nNi 2\nillum 3\nmap_Kd -s 1 1 ..\\a.obj\nmap_d a.obj"u8.ToArray();
        foreach (byte[] bytes in Damaged(library))
        {
            folder.Write("a.mtl", bytes);
            Assert.That(MeshFile.Read(model, _ => { })!.ToFileMesh(model).Mesh.FaceCount, Is.EqualTo(1));
        }
        foreach (byte[] bytes in Damaged(Encoding.UTF8.GetBytes(PointAndHairFileTests.Hair)))
        {
            List<Diagnostic> problems = [];
            IReadOnlyList<HairGroup>? groups = HairRibReader.Read(folder.Write("a.rib", bytes), problems.Add);
            Assert.That(groups?.All(group => group.Points.Length == group.Widths.Length) ?? problems.Count > 0);
        }
    }

    public static IEnumerable<byte[]> Damaged(byte[] sound)
    {
        var random = new Random(7);
        for (int trial = 0; trial < Trials; trial++)
        {
            List<byte> bytes = [.. sound];
            for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(bytes.Count), kind = random.Next(8);
                if (kind < 4)
                    bytes[at] = (byte)(kind < 2 ? random.Next(256) : '0' + random.Next(10));
                else if (kind < 6)
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]));
                else
                    bytes.RemoveRange(at, Math.Min(kind == 6 ? random.Next(1, 9) : int.MaxValue, bytes.Count - at));
            }
            yield return [.. bytes];
        }
    }

    private static byte[] Sample(string name)
    {
        const string Elements = "element vertex 3\nproperty float x\nproperty float y\nproperty float z\n" +
            "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
        byte[] points = Floats(0, 0, 0, 1, 0, 0, 0, 1, 0), indices = [0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0];
        using var glb = new MemoryStream();
        GlbWriter.Write(glb, Parse("a.obj", Triangle), "a");
        static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);
        return name switch
        {
            "a.obj" => Text($"{Triangle}v 1 1 0\nv 2 2 1\nvt 0 1\nvn 0 0 1\nusemtl a\nf 1/1/1 2/1/1 -1//1 4 3\n"),
            "text.stl" =>
                Text("solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid"),
            "a.stl" => [.. new byte[80], 1, 0, 0, 0, .. new byte[12], .. points, 0, 0],
            "text.ply" => Text($"ply\nformat ascii 1.0\n{Elements}0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"),
            "a.ply" => [.. Text($"ply\nformat binary_little_endian 1.0\n{Elements}"), .. points, 3, .. indices],
            "a.ra2" => points,
            "a.ra3" => [3, 0, 0, 0, 1, 0, 0, 0, .. points, .. indices],
            "a.tri" => Text("3\n0 0 0 0 0\n1 0 0 0 0\n0 1 0 0 0\n1\n0 1 2\n"),
            "a.gltf" =>
                Text(Gltf("""{ "children": [1] }, { "mesh": 0, "scale": [2, 3, 1] }""", "\"materials\": [{}],", "\"material\": 0,")),
            _ => glb.ToArray(),
        };
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Packing.Draco;
using Sunlit.Tests.Support;
using static System.FormattableString;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes.Packing;

internal sealed class DracoTests
{
    /// <summary>Between them the levels use every code for faces, both walks and every predictor.</summary>
    [Test]
    [Category("SystemPackages")]
    public void EveryLevelDecodesAsDracosOwnDecoderHasIt(
        [Values("0", "2", "5", "7", "10")] string level, [Values(0f, 0.15f)] float holes, [Values] bool hasSeams)
    {
        using var folder = new ScratchFolder();
        string packed = folder.PathTo("a.drc"), unpacked = folder.PathTo("b.obj");
        string model = folder.Write("a.obj", Rings(holes, hasSeams));
        string[] finer = holes > 0f ? ["-qp", "20", "-qn", "14", "--metadata"] : [];
        Run("draco_encoder", ["-i", model, "-o", packed, "-cl", level, .. finer]);
        Run("draco_decoder", ["-i", packed, "-o", unpacked]);

        MeshData expected = Load(unpacked);
        var mesh = DracoMesh.Decode(File.ReadAllBytes(packed));
        AssertClose(AtCorners<Vec3>(mesh, 0), Corners(expected));
        if (!hasSeams)
            return;
        AssertClose(AtCorners<Vec3>(mesh, 2), CornerNormals(expected));
        static Vec3[] Raised(Vec2[] uvs) => Array.ConvertAll(uvs, uv => new Vec3(uv.X, uv.Y, 0f));
        AssertClose(Raised(AtCorners<Vec2>(mesh, 1)), Raised(CornerUvs(expected)));
    }

    /// <summary>The samples are draco_encoder's, of a torus with holes and seams, at the level in their names.</summary>
    [Test]
    public void DamageGivesASoundMeshOrAnError([Values("rings-0.drc", "rings-3.drc", "rings-10.drc")] string name)
    {
        byte[] sound = File.ReadAllBytes(MeshoptTests.Sample(name));
        Assert.That(DracoMesh.Decode(sound).Attributes, Has.Length.EqualTo(3));
        int refused = 0;
        foreach (byte[] bytes in MeshFuzzTests.Damaged(sound).Take(400))
        {
            try
            {
                var mesh = DracoMesh.Decode(bytes);
                Assert.That(mesh.Corners.All(point => point >= 0 && point < mesh.PointCount));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(1, 399));
    }

    private static T[] AtCorners<T>(DracoMesh mesh, int id)
        where T : struct
    {
        T[] values = MemoryMarshal.Cast<byte, T>(mesh.Attributes.Single(attribute => attribute.Id == id).Bytes).ToArray();
        return Array.ConvertAll(mesh.Corners, point => values[point]);
    }

    /// <summary>Two rough tori. UVs have seams where they wrap, and some faces have a normal of their own.</summary>
    private static string Rings(float holes, bool hasSeams)
    {
        const int Round = 24, Across = 14;
        var random = new Random(3);
        var text = new StringBuilder();
        for (int point = 0; point < 2 * Round * Across; point++)
        {
            (float sinU, float cosU) = MathF.SinCos(MathF.Tau * (point / Across) / Round);
            (float sinV, float cosV) = MathF.SinCos(MathF.Tau * point / Across);
            float radius = 2f + cosV + 0.1f * random.NextSingle(), height = sinV + 3 * (point / (Round * Across));
            text.AppendLine(Invariant($"v {radius * cosU} {height} {radius * sinU}\nvn {cosV * cosU} {sinV} {cosV * sinU}"));
        }
        for (int uv = 0; uv < (Round + 1) * (Across + 1); uv++)
            text.AppendLine(Invariant($"vt {uv / (Across + 1) / (float)Round} {uv % (Across + 1) / (float)Across}"));
        for (int face = 0; face < 4 * Round * Across; face++)
        {
            int cell = face / 2 % (Round * Across), first = face / (2 * Round * Across) * Round * Across + 1;
            bool isFlat = random.Next(9) == 0;
            string Corner(int u, int v)
            {
                (u, v) = (u + cell / Across, v + cell % Across);
                int point = first + u % Round * Across + v % Across;
                return hasSeams ? $"{point}/{u * (Across + 1) + v + 1}/{(isFlat ? cell + 1 : point)}" : $"{point}";
            }
            int half = face % 2;
            if (random.NextSingle() >= holes)
                text.AppendLine(Invariant($"f {Corner(half, half)} {Corner(half, 1 - half)} {Corner(1 - half, half)}"));
        }
        return text.ToString();
    }

    private static void Run(string program, string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, output);
    }
}

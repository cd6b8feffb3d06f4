using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

internal sealed class PointAndHairFileTests
{
    public const string Hair = """
        version 3.04 TransformBegin
        Basis "catmull-rom" 1 "catmull-rom" 1 Declare "P" "vertex point"
        Curves "cubic" [ 2 2] "nonperiodic" "P"[0 0 0 0 0 1
          1 0 0 1 0 1 ] "width" [1 2 3 4] "Cs" [1 1 1]
        Curves linear [3] nonperiodic P [0 0 0 1 1 1 2 2 2] "constantwidth" [0.5]
        TransformEnd
        """;

    [Test]
    public void ParticlesAgreeInBothByteOrders() => Assert.That(
        ParticleFile.Read(Conformance("assets/cloud-big-endian.dat"), littleEndian: false, Fail),
        Has.Length.EqualTo(400).And.EqualTo(ParticleFile.Read(Conformance("assets/cloud-little-endian.dat"), littleEndian: true, Fail)));

    [Test]
    public void AViewIsReadFromBesideItsMesh()
    {
        using var folder = new ScratchFolder();
        folder.Write("room.txt", "1 2 3\n4 5 6\n1");
        Assert.That(Ra2View.Read(folder.PathTo("room.ra2"), Fail), Is.EqualTo((new Vec3(1, 2, 3), new Vec3(4, 5, 6), Vec3.UnitY)));
        Assert.That(Ra2View.Read(folder.PathTo("hall.ra2"), Fail), Is.Null);
    }

    [Test]
    public void HairIsReadThroughArchives()
    {
        using var folder = new ScratchFolder();
        string part = folder.Write("part one.rib", Hair);
        string path = folder.Write("all.rib", "Procedural \"DelayedReadArchive\" [\"C:\\hair\\part one.rib\"] [0 1 0 1 0 1]");
        IReadOnlyList<HairGroup> groups = HairRibReader.Read(path, Fail)!;
        Assert.That(groups.Select(group => (group.Name, group.Segments)), Is.EqualTo(new[] { ($"{part}[0]", 1), ($"{part}[1]", 2) }));
        Assert.That(groups[0].Points[3], Is.EqualTo(new Vec3(1, 0, 1)));
        Assert.That(groups.SelectMany(group => group.Widths), Is.EqualTo(new[] { 1, 2, 3, 4, 0.5f, 0.5f, 0.5f }));
    }

    [TestCase("\nCurves linear [2 3] nonperiodic", "a.rib:2:1: error: the curves of one group")]
    [TestCase("Curves linear [2] nonperiodic P [0 0 0] width [1 1]", "need 6 numbers")]
    [TestCase("ReadArchive a.rib", "already included")]
    public void BadHairIsRefused(string text, string message)
    {
        using var folder = new ScratchFolder();
        List<Diagnostic> problems = [];
        Assert.That(HairRibReader.Read(folder.Write("a.rib", text), problems.Add), Is.Null);
        Assert.That(problems[0].ToString(), Does.Contain(message));
    }

    private static void Fail(Diagnostic problem) => Assert.Fail(problem.ToString());
}

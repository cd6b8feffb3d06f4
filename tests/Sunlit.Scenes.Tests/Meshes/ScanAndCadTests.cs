using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

internal sealed class ScanAndCadTests
{
    private const string Ply = "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double z\n";
    private const string Faces = "element face 1\nproperty list uchar int vertex_indices\n";
    private const string Bytes = "property uchar red\nproperty uchar green\nproperty uchar blue\n";

    private static readonly Rgb Red = new(1, 0, 0), Blue = new(0, 0, 1);

    [TestCase("a.obj", "v 0 0 0 255 0 0\nv 1 0 0 0 0 1\nv 0 1 0\nf 1 2 3")]
    [TestCase("a.obj", "v 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")]
    [TestCase("a.obj", $"{Triangle}#MRGB ffff0000ff00ff00\n")]
    [TestCase("a.ply", $"{Ply}{Faces}{Bytes}end_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 255 0 0")]
    [TestCase("a.ply", $"{Ply}{Bytes}end_header\n0 0 0 255 0 0\n1 0 0 0 0 0\n0 1 0 0 0 0")]
    public void EveryKindOfColourIsKept(string name, string text)
    {
        FileMesh shape = Parse(name, text).ToFileMesh(name);
        Assert.That(shape.Mesh.Colors.Values[0].Color, Is.EqualTo(Red));
        Assert.That(shape.Materials, Has.Length.EqualTo(1));
    }

    [TestCase("", 0xfc00, 0x801f)]
    [TestCase("COLOR=\0\0\xff", 0x001f, 0x8000)]
    public void StlHasTwoKindsOfColour(string header, int red, int blue)
    {
        MeshData mesh = Parse("a.stl", Stl(header, 2, red, blue));
        Assert.That(mesh.Colors!.Select(paint => paint.Color), Is.EqualTo(new[] { Red, Blue }));
    }

    [Test]
    public void AnStlWithNoCountIsReadToItsEnd() =>
        Assert.That(Parse("a.stl", Stl("", 0, 0, 0, 0)), Has.Property("FaceCount").EqualTo(3).And.Property("Colors").Null);

    [TestCase("a.obj", "v 500000.001 7 5400000.002\nv 500000.004 7 5400000.002\nv 500000.001 7 5400000.006\nf 1 2 3")]
    [TestCase("a.ply", $"{Ply}{Faces}end_header\n500000.001 7 5400000.002 500000.004 7 5400000.002 500000.001 7 5400000.006 3 0 1 2")]
    [TestCase("a.stl",
        "solid\nfacet vertex 500000.001 7 5400000.002 vertex 500000.004 7 5400000.002 vertex 500000.001 7 5400000.006 endfacet")]
    public void SurveysKeepTheirMillimetres(string name, string text)
    {
        MeshData mesh = Parse(name, text);
        Assert.That(Area(mesh), Is.EqualTo(6e-6).Within(0.01).Percent);
        Assert.That(mesh.Origin, Is.EqualTo(new Vec3(500000, 7, 5400000)));
    }

    [Test]
    public void AnIncludedSurveyStaysInItsPlace()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.obj", "v 500000 0 0\nv 500001 0 0\nv 500000 1 0\nf 1 2 3");
        var options = new LoadOptions { RequireCamera = false };
        Instance survey = SceneLoader.Load(folder.Write("a.sc", "include a.obj"), options).Scene!.Instances.Single();
        Assert.That(survey.Motion.First.Point(((FileMesh)survey.Shape).Mesh.Points[1]), Is.EqualTo(new Vec3(500001, 0, 0)));
    }

    [Test]
    public void AConcaveQuadKeepsItsArea([Values("1 2 3 4", "2 3 4 1")] string corners) =>
        Assert.That(Area(Parse("a.obj", $"v 0 0 0\nv 1 1.5 0\nv 2 0 0\nv 1 3 0\nf {corners}")), Is.EqualTo(1.5f));

    [Test]
    public void FacesBackToBackEachLieOnTheirOwnSide()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.mtl", "newmtl front\nnewmtl back");
        string text = "mtllib a.mtl\nv 0 0 0\nv 2 0 0.3\nv 2 2 0\nv 0 2 0.3\nusemtl front\nf 1 2 3 4\nusemtl back\nf 4 3 2 1";
        string path = folder.Write("a.obj", text);
        Vec3[] corners = Corners(MeshFile.Read(path, _ => { })!.ToFileMesh(path).Mesh.ToMeshData());
        Assert.That(corners[..6].Zip(corners[6..].Reverse(), (front, back) => front.Z - back.Z), Is.All.InRange(1e-4f, 2e-4f));
        AssertClose(corners[..6], [.. corners[6..].Reverse()], 2e-4f);
    }

    [Test]
    public void PointsBecomeClosedBallsThatTouch([Values(100, 250)] int side)
    {
        MeshData balls = Parse("a.obj", string.Concat(Enumerable.Range(0, side * side).Select(n => $"v {n % side} {n / side} 0\n")));
        int faces = balls.FaceCount / (side * side);
        Assert.That(faces, Is.EqualTo(side == 100 ? 20 : 8));
        Assert.That(balls.Points[0].Length, Is.InRange(0.5f, 1f));
        Assert.That(Enumerable.Range(0, faces).Select(face => Vec3.Dot(balls.FaceNormal(face), balls.NormalAt(3 * face))), Is.All.Positive);
    }

    [Test]
    public void APlysFacesChooseAmongItsTextures()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.png", "");
        folder.Write("b.png", "");
        string header = $"{Ply}comment TextureFile a.png\ncomment TextureFile b.png\n{Faces}property list uchar float texcoord\n";
        string path = folder.Write("a.ply", $"{header}property int texnumber\nend_header\n0 0 0 1 0 0 0 1 0\n3 0 1 2 6 0 0 1 0 0 1 1");
        MeshData mesh = MeshFile.Read(path, problem => Assert.Fail(problem.ToString()))!;
        Assert.That(mesh.Materials[mesh.FaceMaterials![0]].Shader.Name, Is.EqualTo("b.png"));
    }

    [Test]
    public void ANoBreakSpaceIsASpace([Values("utf-8", "latin1")] string encoding) =>
        Assert.That(Area(Parse("a.obj", Encoding.GetEncoding(encoding).GetBytes(Triangle.Replace(' ', '\u00a0')))), Is.EqualTo(0.5f));

    [TestCase("a.obj", $"{Triangle}f 2 3", "cut short")]
    [TestCase("a.obj", $"{Triangle}cstype bspline\nsurf 0 1 0 1 1 2 3\nend\nl 1 2", "left out: free-form surfaces; lines")]
    [TestCase("a.obj", "v 0 0 0\nv 1 0 0", "no faces")]
    [TestCase("a.stl", "solid\nfacet vertex 0 0 0 vertex 1 0 0 vertex 0 1 0 endfacet", "cut short")]
    public void WhatIsLostGetsOneWarning(string name, string text, string message)
    {
        List<Diagnostic> problems = [];
        using var source = new ByteSource(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));
        MeshFile.Read(source, problems.Add, withMaterials: true);
        Assert.That(problems.Single().ToString(), Does.Contain("warning").And.Contain(message));
    }

    private static byte[] Stl(string header, byte count, params int[] spares) =>
    [
        .. Encoding.Latin1.GetBytes(header.PadRight(80)), count, 0, 0, 0,
        .. spares.SelectMany(spare => Floats(0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0).Concat(BitConverter.GetBytes((ushort)spare))),
    ];
}

using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

internal sealed class ObjTests
{
    [Test]
    public void EveryIndexFormMayBeMixed()
    {
        MeshData mesh = Parse("a.obj", """
            f 1 2 3 # before its points
              v 0 0 0 1
            v 1 0 \
              0
            v 0 1 0
            vt 0.25
            vt 0.5 0.75 0
            vn 1 0 0
            vn -nan(ind) 1.#QNAN nan
            f 1/1 2/2 3/-1
            f -3//1 -2//1 -1//2
            f 1/2/1 2/2/1 3/2/1
            l 1 2
            f 1 2
            """);
        Assert.That(mesh.Triangles, Is.EqualTo(new[] { 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2 }));
        Assert.That(CornerUvs(mesh).Select(uv => uv.X), Is.EqualTo(new[] { 0, 0, 0, 0.25f, 0.5f, 0.5f, 0, 0, 0, 0.5f, 0.5f, 0.5f }));
        Assert.That(CornerNormals(mesh)[5..9], Is.EqualTo(new[] { Vec3.UnitZ, Vec3.UnitX, Vec3.UnitX, Vec3.Zero }));
    }

    [Test]
    public void ConvexPolygonsAreFans() => Assert.That(
        Parse("a.obj", "v 0 0 0\nv 2 0 0\nv 3 1 0\nv 1 2 0\nv -1 1 0\nf 1 2 3 4 5").Triangles,
        Is.EqualTo(new[] { 0, 1, 2, 0, 2, 3, 0, 3, 4 }));

    [Test]
    public void ConcavePolygonsKeepTheirArea([Range(0, 7)] int start)
    {
        const string Horseshoe = "v 0 0 0\nv 3 0 0\nv 3 0 3\nv 2 0 3\nv 2 0 1\nv 1 0 1\nv 1 0 3\nv 0 0 3\nf ";
        Assert.That(Area(Parse("a.obj", Horseshoe + string.Join(' ', Enumerable.Range(start, 8).Select(corner => corner % 8 + 1)))),
            Is.EqualTo(7f));
    }

    [Test]
    public void LinesAreCountedAcrossBufferEdges([Range(0, 2)] int shift)
    {
        string text = new string(' ', shift) + string.Concat(Enumerable.Repeat("#\r\n", 50_000)) +
            "#" + new string('x', 200_000) + "\r\nv x";
        Assert.That(Refusal("a.obj", text), Does.StartWith("a.obj:50002:3:"));
    }

    [Test]
    public void MaterialsAndTexturesAreFoundFromWindowsPaths()
    {
        using var folder = new ScratchFolder();
        string picture = folder.Write("maps/old bäum 2.png", "");
        folder.Write("My Model.mtl", Encoding.Latin1.GetBytes("""
            newmtl red paint
            Kd 0.8 0 0
            Ks 0.1
            Ns 90
            newmtl wood
            map_Kd -s 1 1 1 -clamp on C:\Users\me\Maps\Old Bäum 2.PNG
            newmtl lost
            Kd 0 1 0
            map_Kd absent.png
            """));
        string faces = "usemtl wood\nf 1 2 3\nusemtl red paint\nf 1 2 3\nusemtl wood\nf 1 2 3\nusemtl lost\nf 1 2 3";
        string path = folder.Write("a.obj", $"mtllib .\\my model.mtl\n{Triangle}{faces}");
        List<Diagnostic> problems = [];
        FileMesh shape = MeshFile.Read(path, problems.Add)!.ToFileMesh(path);

        Assert.That(shape.Mesh.FaceShaders, Is.EqualTo(new[] { 0, 1, 2, 1, 3 }));
        TexturedColor[] colors = [.. shape.Materials.Cast<PrincipledShader>().Select(shader => shader.BaseColor)];
        var wood = new SampledTexture(new ImageTexture(picture)) { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Clamp };
        Assert.That(colors[1..], Is.EqualTo(new TexturedColor[] { new(Rgb.White, wood), new Rgb(0.8f, 0, 0), new Rgb(0, 1, 0) }));
        Assert.That(problems.Single().ToString(), Does.Contain("My Model.mtl:9:8: error: cannot find the texture 'absent.png'"));
    }

    [Test]
    public void AMissingLibraryIsAWarningOnlyWhereMaterialsAreWanted([Values] bool withMaterials)
    {
        List<Diagnostic> problems = [];
        Assert.That(MeshFile.Read(Conformance("scenes/mesh/full.obj"), problems.Add, withMaterials)!.Materials, Is.Empty);
        Assert.That(problems.Select(problem => problem.Severity), Is.EqualTo(Enumerable.Repeat(Severity.Warning, withMaterials ? 1 : 0)));
    }
}

using System.Text;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;

namespace Sunlit.Scripting.Tests;

internal sealed class JavaSceneTests : ScriptingTest
{
    /// <summary>Each .txt is what OpenJDK 17 printed for the same code, with Sunflow's own classes.</summary>
    [TestCase("Numbers")]
    [TestCase("Statements")]
    [TestCase("Classes")]
    [TestCase("SunflowMaths")]
    public void CodePrintsWhatJavaPrints(string program)
    {
        string path = Repository.PathTo("tests", "Sunlit.Scripting.Tests", "Programs", program);
        TextWriter console = Console.Out;
        using var printed = new StringWriter();
        Console.SetOut(printed);
        try
        {
            Load("a.sc", $"image {{ aa 0 0 }}\ninclude \"{path}.java\"");
        }
        finally
        {
            Console.SetOut(console);
        }
        Assert.That(printed.ToString().Split('\n'), Is.EqualTo(File.ReadAllText(path + ".txt").ReplaceLineEndings("\n").Split('\n')));
    }

    [TestCase("blocks.sc")]
    [TestCase("colour.sc")]
    [TestCase("light-loop.sc")]
    [TestCase("own-ray.sc")]
    [TestCase("wrapped.sc")]
    [TestCase("ring.java")]
    [TestCase("frames-0.07.2.java")]
    [TestCase("frames-0.07.3.java")]
    public void ASceneWithCodeGivesSunflowsPicture(string name)
    {
        Picture picture = Render(LoadFile(Repository.PathTo("tests", "Conformance", "scenes", "code", name), Options with { Frame = 3 }));
        var reference = Picture.Load(Repository.PathTo("tests", "Conformance", "references", "code", Path.ChangeExtension(name, "hdr")));
        PictureDifference difference = PictureDifference.Between(picture, reference);
        Assert.That(difference.Shape, Is.LessThan(0.004));
        Assert.That(difference.Pixel, Is.LessThan(0.005));
    }

    [Test]
    public void EveryKindOfParameterReachesTheScene()
    {
        Scene scene = Load("all.java", """
            final int frame = currentFrame();
            public void build() {
                parameter("diffuse", null, 0.1f, 0.2f, 0.3f);
                parameter("power", frame * 10f);
                shader("paint", "phong");
                parameter("specular", new Color(0.5f));
                shader("paint", null);
                parameter("points", "point", "vertex", new float[] { 0, 0, 0, 1, 0, 0, 0, 1, 0 });
                parameter("triangles", new int[] { 0, 1, 2 });
                geometry("face", "triangle_mesh");
                for (int i = 0; i < 2; i++) {
                    parameter("transform", Matrix4.translation(i, frame, 0));
                    parameter("shaders", "paint");
                    instance("face" + i, "face");
                }
                remove("face0");
                parameter("resolutionX", 33);
                options(DEFAULT_OPTIONS);
            }
            """, Options with { Frame = 4 });
        Instance instance = scene.Instances.Single();
        var paint = (PhongShader)instance.Shaders[0]!;
        Assert.That(
            (paint.Diffuse.Constant, paint.Specular.Constant, paint.Power), Is.EqualTo((new Rgb(0.1f, 0.2f, 0.3f), Rgb.Grey(0.5f), 40f)));
        Assert.That(((TriangleMesh)instance.Shape).Points, Is.EqualTo(new[] { Vec3.Zero, Vec3.UnitX, Vec3.UnitY }));
        Assert.That((instance.Motion.First.Origin, scene.Options.Width), Is.EqualTo((new Vec3(1, 4, 0), 33)));
    }

    [Test]
    public void ADriverMayWriteASceneAndIncludeIt_AndEachFrameStartsAfresh()
    {
        string path = Folder.Write("writer.java", """
            import java.io.*;
            static int builds;
            public void build() {
                try {
                    File part = new File(new File(resolveIncludeFilename("writer.java")).getParent(), "part.sc");
                    PrintWriter out = new PrintWriter(new BufferedWriter(new FileWriter(part)));
                    out.print("object { shader none type sphere c ");
                    out.println(currentFrame() / 4f + " " + ++builds + " " + Math.random() + " r 1 }");
                    out.close();
                    include(part.getName());
                } catch (IOException e) {
                    e.printStackTrace();
                }
            }
            """);
        LoadOptions options = Options with { Cache = new SceneCache() };
        Vec3 first = LoadFile(path, options).Instances[0].Motion.First.Origin;
        Vec3 second = LoadFile(path, options with { Frame = 2 }).Instances[0].Motion.First.Origin;
        Assert.That((first.X, first.Y, second), Is.EqualTo((0.25f, 1f, first with { X = 0.5f })));
    }

    [TestCase("int[] a = new int[2];\nint b = a[1];\nb = a[b + 2];\nb = a[0];", 4, "the code failed: array index out of bounds")]
    [TestCase("String s = null;\nparameter(\"x\", s.length());", 3, "null pointer")]
    [TestCase("\n\nthrow new IllegalStateException(\"no \" + 1f);", 4, "the code failed: illegal state: no 1.0")]
    [TestCase("try {\nint x = 1 / (currentFrame() - 1);\n} catch (RuntimeException e) {\nthrow e; }", 3, "/ by zero")]
    [TestCase("build();", 1, "stack overflow")]
    [TestCase("\nshader(\"a\", \"phonk\");", 3, "did you mean 'phong'?")]
    [TestCase("\nparameter(\"fov\", 0f / 0);", 3, "not a finite number")]
    [TestCase("\ninclude(\"absent.sc\");", 3, "cannot find the include")]
    [TestCase("}\nint half(int x) { if (x > 0) return x / 2;", 3, "without returning a value")]
    public void AFaultNamesTheUsersLine(string body, int line, string message)
    {
        Diagnostic error = Refusal("fault.java", $"public void build() {{\n{body}\n}}");
        Assert.That(error.Message, Does.Contain(message));
        Assert.That((error.Location.File, error.Location.Line), Is.EqualTo((Folder.PathTo("fault.java"), line)));
    }

    [Test]
    public void IncludedCodeNeedsConsent_AndCodeThatIsNamedDoesNot()
    {
        LoadOptions wary = Options with { AllowCode = false };
        Scene ball = Load("ball.java", """public void build() { geometry("g", "sphere"); instance("i", "g"); }""", wary);
        Assert.That(ball.Instances, Has.Length.EqualTo(1));
        Assert.That(Refusal("outer.sc", "include ball.java", wary).Message, Does.Contain("--allow-code"));
        Assert.That(Refusal("outer.java", """public void build() { include("ball.java"); }""", wary).Message, Does.Contain("--allow-code"));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("iso-8859-1")]
    public void TheEncodingMakesNoDifference(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        string java = "public void build() {\r\n geometry(\"g\", \"sphere\"); instance(\"é\", \"g\"); }";
        Assert.That(
            LoadFile(Folder.Write("a.java", [.. encoding.Preamble, .. encoding.GetBytes(java)])).Instances[0].Name, Is.EqualTo("é"));
    }

    [Test]
    public void ATesselatableGivesItsMesh()
    {
        var mesh = (TriangleMesh)LoadFile(Repository.PathTo("scenes", "code", "ripples.sc")).Instances[1].Shape;
        Assert.That((mesh.FaceCount, mesh.Points[mesh.Points.Length / 2]), Is.EqualTo((2 * 300 * 300, new Vec3(0, 0, 0.6f))));
    }
}

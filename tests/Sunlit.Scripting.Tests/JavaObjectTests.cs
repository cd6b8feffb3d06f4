using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Writing;

namespace Sunlit.Scripting.Tests;

/// <summary>Scenes that give the API objects, as in Sunflow 0.07.2, or register their classes, as in 0.07.3.</summary>
internal sealed class JavaObjectTests : ScriptingTest
{
    private const string Teal = """
        public static class Teal extends ConstantShader {
            public Color getRadiance(ShadingState hit) { return new Color(0.1f, 0.5f, 0.5f); }
        }

        """;

    [Test]
    public void SunflowsOwnClassesBecomeBuiltInTypes()
    {
        Scene scene = Load("a.java", """
            public void build() {
                parameter("eye", new Point3(0, -6, 3)); parameter("target", new Point3(0, 0, 1)); parameter("up", new Vector3(0, 0, 1));
                camera("view", new SphericalLens());
                parameter("camera", "view"); options(DEFAULT_OPTIONS);
                parameter("maxdist", Float.POSITIVE_INFINITY); parameter("samples", 7);
                shader("dirt", new AmbientOcclusionShader());
                parameter("subdivs", 2); geometry("pot", new Teapot());
                parameter("shaders", "dirt"); instance("pot.instance", "pot");
                parameter("turbidity", 3f); new SunSkyLight().init("sky", this);
                parameter("samples", 9); shader("dirt", null);
                shaderOverride("dirt", true);
            }
            """);
        Assert.That(scene.Camera!.Motion.First, Is.EqualTo(Transform.LookAt(new Vec3(0, -6, 3), Vec3.UnitZ, Vec3.UnitZ)));
        Assert.That(scene.Camera.Lens, Is.TypeOf<SphericalLens>());
        Assert.That(scene.Options.OverrideShader is AmbientOcclusionShader { Samples: 9, MaxDistance: 0f });
        Assert.That(scene.Instances.Single().Shape is Teapot { Subdivisions: 2 });
        Assert.That(scene.Lights.Single() is SunSkyLight { Turbidity: 3f });
    }

    [TestCase("shader(\"paint\", new Teal());")]
    [TestCase("PluginRegistry.shaderPlugins.registerPlugin(\"teal\", Teal.class); shader(\"paint\", \"teal\");")]
    [TestCase("""
        ConstantShader made = new ConstantShader();
        ParameterList list = new ParameterList();
        list.addColor("color", new Color(0.1f, 0.5f, 0.5f));
        made.update(list, this);
        shader("paint", made);
        """)]
    public void AShaderOfTheScenesOwnIsCalled(string declaration)
    {
        Folder.Write("stage.sc", Lamp + Stage);
        Scene scene = Load("a.java", $"{Teal}public void build() {{ {declaration} include(\"stage.sc\"); }}");
        Scene twin = Load("b.sc", "shader { name paint type constant color 0.1 0.5 0.5 } include stage.sc");
        Assert.That(Difference(Render(scene), Render(twin)), Is.LessThan(1e-4));
        Assert.That(Translation.Read(Folder.PathTo("a.java"), Options).Diagnostics[0].Message, Does.Contain("cannot be translated"));
    }

    [Test]
    public void ACubeGridIsAskedAboutEachCell()
    {
        Scene scene = Load("a.java", """
            class Stairs extends CubeGrid {
                int step;
                public boolean update(ParameterList list, SunflowAPI api) {
                    step = list.getInt("step", 0);
                    list.addInteger("resolutionX", 3);
                    return super.update(list, api);
                }
                protected boolean inside(int x, int y, int z) { return z * step <= x; }
            }
            public void build() {
                parameter("resolutionZ", 2); parameter("step", 2);
                geometry("stairs", new Stairs()); instance("i", "stairs");
                parameter("radiusInner", 0.5f);
                geometry("ring", new Torus() { }); instance("j", "ring");
            }
            """);
        Assert.That(((CubeGrid)scene.Instances[0].Shape).Cells, Is.EqualTo(new[] { 1, 1, 1, 0, 0, 1 }));
        Assert.That(((Torus)scene.Instances[1].Shape).TubeRadius, Is.EqualTo(0.5f));
    }

    [Test]
    public void WiresCanBeDrawnOverEachSurfacesOwnShader()
    {
        Folder.Write("stage.sc", """
            image { resolution 40 30 aa 0 0 } camera { eye 0 0 4 target 0 0 0 up 0 1 0 fov 45 }
            object { shaders 2 a b type generic-mesh points 4 -1 -1 0 1 -1 0 1 1 0 -1 1 0 triangles 2 0 1 2 0 2 3 face_shaders 0 1 }
            """);
        Folder.Write("plain.sc", "shader { name a type constant 1 0 0 } shader { name b type constant 0 1 0 } include stage.sc");
        Scene scene = Load("a.java", """
            public void build() {
                parameter("width", 0.02f);
                shader("wire", new WireframeShader() {
                    public Color getFillColor(ShadingState state) { return state.getShader().getRadiance(state); }
                });
                shaderOverride("wire", true);
                parse("plain.sc");
            }
            """);
        Scene twin = Load("b.sc", """
            shader { name a type wireframe fill 1 0 0 width 0.02 } shader { name b type wireframe fill 0 1 0 width 0.02 } include stage.sc
            """);
        Assert.That(Difference(Render(scene), Render(twin)), Is.LessThan(1e-4));
        Assert.That(Difference(Render(scene), Render(LoadFile(Folder.PathTo("plain.sc")))), Is.GreaterThan(0.1));
    }

    [Test]
    public void AClassIsAValue()
    {
        Scene scene = Load("a.java", Teal + """
            public void build() throws Exception {
                Class<?> type = Teal.class;
                boolean same = type.newInstance().getClass() == type && Color.class != (Object) type;
                geometry(same + " " + type.getSimpleName() + " " + String.class.getName() + " " + Color.class.getName(), "box");
                instance("i", "true Teal java.lang.String org.sunflow.image.Color");
            }
            """);
        Assert.That(scene.Instances, Has.Length.EqualTo(1));
    }

    [TestCase("camera(\"c\", new Sphere());", "Sphere is no camera")]
    [TestCase("shader(\"s\", new Plane());", "Plane is no shader")]
    [TestCase("PluginRegistry.primitivePlugins.registerPlugin(\"p\", Color.class);", "Color is no shape")]
    public void AnObjectOfTheWrongKindIsNamed(string call, string message)
    {
        Diagnostic error = Refusal("a.java", $"public void build() {{\n{call}\n}}");
        Assert.That((error.Message, error.Location.Line), Is.EqualTo((message, 2)));
    }
}

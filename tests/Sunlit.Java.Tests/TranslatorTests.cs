using CsCheck;
using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Translation;
using Sunlit.Tests.Support;

namespace Sunlit.Java.Tests;

/// <summary>What the translator refuses. What it accepts is compiled and run by the scripting tests.</summary>
internal sealed class TranslatorTests
{
    private static readonly SourceLocation Start = new("scene.java", 10, 1);

    [TestCase("int x = 1 +;", 12, "expected a value, found ';'")]
    [TestCase("int x = 1\nint y;", 10, "expected ';'")]
    [TestCase("String s = \"C:\\scenes\";", 15, "not an escape")]
    [TestCase("int x = 3000000000;", 9, "too large")]
    [TestCase("float x = 0.5;", 11, "cannot use double as float without a cast")]
    [TestCase("if (1) return;", 5, "cannot use int as boolean")]
    [TestCase("int count; cuont++;", 12, "no variable 'cuont'; did you mean 'count'?")]
    [TestCase("int a; int a;", 12, "already a variable 'a'")]
    [TestCase("Math.sine(1);", 6, "Math has no method 'sine' that scenes can use; did you mean 'sin'?")]
    [TestCase("Object c = Color.ORANGE;", 18, "Color has no field 'ORANGE'")]
    [TestCase("Matrix4.scale(0.5);", 9, "there is no scale(double); there is scale(float)")]
    [TestCase("new java.net.Socket();", 5, "no class 'java.net.Socket'")]
    [TestCase("Runtime.getRuntime();", 1, "no class 'Runtime'")]
    [TestCase("System.IO.File.Delete(\"x\");", 8, "System has no field 'IO'")]
    [TestCase("render(null, null);", 1, "no method 'render'")]
    [TestCase("Runnable r = () -> {};", 14, "lambdas are not part of")]
    [TestCase("break;", 1, "not inside a loop")]
    [TestCase("final int x = 1; x = 2;", 18, "this is final")]
    [TestCase("Object o = (String) 1;", 12, "cannot cast int to String")]
    [TestCase("new Runnable() { };", 1, "must have the method void run()")]
    public void AnErrorNamesItsPlaceAndItsCause(string statement, int column, string message)
    {
        Diagnostic error = Refusal($"public void build() {{\n{statement}\n}}", typeof(SunflowAPI));
        Assert.That(error.Message, Does.Contain(message));
        Assert.That(error.Location, Is.EqualTo(new SourceLocation("scene.java", 11, column)));
    }

    [Test]
    public void AnImportOfAMissingClassIsAnErrorOnlyWhereItIsUsed()
    {
        const string imports = "import javax.swing.JFrame;\nimport java.awt.*;\n";
        Assert.That(Translator.Translate(imports + "public void build() { }", Start, typeof(SunflowAPI)), Does.Contain("build"));
        Diagnostic error = Refusal(imports + "JFrame window;", typeof(SunflowAPI));
        Assert.That((error.Location.Line, error.Message), Is.EqualTo(
            (12, "the class javax.swing.JFrame, imported on line 10, is not one that scenes can use")));
    }

    [Test]
    public void AShaderMustHaveEveryMethod() => Assert.That(
        Refusal("public Color getRadiance(ShadingState state) { return null; }", typeof(Shader)).Message,
        Does.Contain("void scatterPhoton(ShadingState, Color)"));

    [TestCase("(", ")")]
    [TestCase("-", "")]
    [TestCase("1+", "")]
    [TestCase("new int[]{", "}")]
    public void EndlessNestingIsRefused(string open, string close)
    {
        string java = $"Object x = {string.Concat(Enumerable.Repeat(open, 200_000))}1{string.Concat(Enumerable.Repeat(close, 200_000))};";
        Assert.That(Refusal(java, typeof(SunflowAPI)).Message, Does.Contain("deep").Or.Contain("too long"));
    }

    [Test]
    public void DamagedCodeIsTranslatedOrRefusedWithAPlace()
    {
        string[] programs = [.. Directory.GetFiles(Repository.PathTo("tests", "Sunlit.Scripting.Tests", "Programs"), "*.java").Order()
            .Select(File.ReadAllText)];
        var random = new PCG(1, 1);
        for (int trial = 0; trial < 1500; trial++)
        {
            string java = programs[trial % programs.Length];
            int Anywhere() => (int)random.Next((uint)java.Length - 12);
            java = trial % 3 == 0
                ? java.Remove(Anywhere(), 1 + trial % 11)
                : java.Insert(Anywhere(), java.Substring(Anywhere(), 1 + trial % 11));
            try
            {
                Translator.Translate(trial % 7 == 0 ? java[..Anywhere()] : java, Start, typeof(SunflowAPI));
            }
            catch (SceneException error)
            {
                Assert.That(error.Diagnostics[0].Location.Line, Is.GreaterThanOrEqualTo(Start.Line), error.Message);
            }
        }
    }

    private static Diagnostic Refusal(string java, Type supertype) =>
        Assert.Throws<SceneException>(() => Translator.Translate(java, Start, supertype))!.Diagnostics.Single();
}

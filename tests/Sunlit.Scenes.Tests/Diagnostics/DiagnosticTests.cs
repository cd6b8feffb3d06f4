using System.IO.Compression;
using System.Text.RegularExpressions;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Diagnostics;

internal sealed class DiagnosticTests
{
    // Pictures are decoded after loading.
    private static IEnumerable<TestCaseData> Refusals() =>
        File.ReadLines(Repository.PathTo("tests", "Conformance", "refusals", "expected.tsv"))
            .Select(line => line.Split('\t'))
            .Where(fields => fields[0] is not ("damaged-texture.sc" or "texture-beyond-the-limit.sc"))
            .Select(fields => new TestCaseData(fields[0], fields[1..]));

    [TestCaseSource(nameof(Refusals))]
    public void ABrokenSceneSaysWhatAndWhere(string scene, string[] patterns)
    {
        LoadResult result = SceneLoader.Load(Repository.PathTo("tests", "Conformance", "refusals", scene));
        string said = string.Join('\n', result.Diagnostics);
        Assert.That(result.Scene, Is.Null);
        Assert.That(patterns.Where(pattern => !Regex.IsMatch(said, pattern, RegexOptions.IgnoreCase)), Is.Empty, said);
    }

    [Test]
    public void EveryBrokenBlockIsReportedOnceAndItsUsersAreNot()
    {
        LoadResult result = Loaded.From("""
            shader { name a type phong sepc 1 1 1 20 }
            object { noinstance name g type torus r 1 }
            light { type point p 1 2 3
            instance { name i geometry g shader a }
            objet { type sphere }
            image { resolution 1 }
            """);
        Assert.That(result.Diagnostics.Select(diagnostic => diagnostic.Location.Line), Is.EqualTo(new[] { 1, 2, 4, 5, 6 }));
        Assert.That(result.Diagnostics[2].Message, Does.Contain("line 3"));
    }

    [TestCase("a.sc", "object { transform row 1 0 0 x type box }", "1:30: error: expected a number, but found 'x'")]
    [TestCase("a.sc", "object { transform rows type box }", "1:20: error: expected 'row', 'col' or '{', but found 'rows'")]
    [TestCase("a.sc", "object { shader a tpye box }", "1:19: error: expected 'type', but found 'tpye'")]
    [TestCase("a.sc", "object { shader a\nobject { type box }", "1:1: error: this object has no 'type'")]
    [TestCase("a.sc", "light { type point power 1 2 p 0 0 0 }", "1:30: error: expected a number, but found 'p'")]
    [TestCase("a.sc", "object { type mesh 1 0 t 0 0 0 }", "1:24: error: expected 'v' and 8 numbers, but found 't'")]
    [TestCase("a.sc", "image { resolution 1", "1:1: error: the file ends inside this 'image', where it needs a whole number")]
    [TestCase("a.sca", "p a flaot 1\ns b diffuse", "1:5: error: expected a type, but found 'flaot'; did you mean 'float'?")]
    [TestCase("a.sca", "shdaer b diffuse", "1:1: error: expected a statement, but found 'shdaer'; did you mean 'shader'?")]
    public void AnErrorSaysWhatWasExpected(string name, string text, string message) =>
        Assert.That(Loaded.From(text, name).Diagnostics.Single().ToString(), Does.EndWith(message));

    [Test]
    public void TheCaretStandsUnderTheWordInALongLine()
    {
        string lead = "object {\tname \u00e9\u00e9 type particles points 900 " + string.Concat(Enumerable.Repeat("1.5 ", 2000));
        Diagnostic error = Loaded.From(lead + "oops " + new string('1', 500)).Diagnostics.Single();
        string[] lines = error.Format().Split('\n');
        Assert.That(error.Location.Column, Is.EqualTo(lead.Length + 1));
        Assert.That(lines[1][lines[2].IndexOf('^')..], Does.StartWith("oops"));
        Assert.That(lines[1], Has.Length.LessThan(140));
    }

    [TestCase("modifier { name m type bump scale -0.02 }", "about 20")]
    [TestCase("camera { type thinlens fdist 0 }", "fdist 0")]
    [TestCase("image { filter mitchel }", "did you mean 'mitchell'?")]
    [TestCase("shader { name wood type diffuse } object { shader wod type box }", "did you mean 'wood'?")]
    [TestCase("object { transform { rotatew 90 scaleu 2 } type box }", "did you mean 'rotatex'?")]
    [TestCase("object { transform { scaleu 2 2 2 } type box }", "more numbers")]
    [TestCase("object { transform { scalez 0 } type box }", "singular")]
    public void WhatCanStillBeRenderedIsAWarning(string text, string message)
    {
        LoadResult result = Loaded.From(text);
        Assert.That(result.Scene, Is.Not.Null);
        Assert.That(result.Diagnostics.Single().Message, Does.Contain(message));
    }

    [TestCase("a.sc", "object { type particles points 190000000 1 2 3 }")]
    [TestCase("a.sc", "object { shaders 190000000 a type box }")]
    [TestCase("a.sc", "object { type mesh 190000000 190000000 v }")]
    [TestCase("a.sc", "shader { name a type constant { \"spectrum 1 2\" 190000000 1 } }")]
    [TestCase("a.sca", "p a matrix[] 190000000 { }")]
    [TestCase("a.scb", "p\0\0\0\0tp\u0001v\0\0\0\u000a")]
    public void ACountAloneAllocatesNothing(string name, string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(Loaded.From(text, name).Scene, Is.Null);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(4 << 20));
    }

    [Test]
    public void APackedFileOfEndlessSpaceIsRefused()
    {
        using var folder = new ScratchFolder();
        using (var packed = new GZipStream(File.Create(folder.PathTo("a.sc.gz")), CompressionLevel.Fastest))
        {
            byte[] spaces = [.. Enumerable.Repeat((byte)' ', 1 << 20)];
            for (int written = 0; written < Limits.BlankLength + 2 * spaces.Length; written += spaces.Length)
                packed.Write(spaces);
        }
        Assert.That(SceneLoader.Load(folder.PathTo("a.sc.gz")).Diagnostics.Single().Message, Does.Contain("white space"));
    }

    [Test]
    public void ShadersThatDoubleAtEachStepAreRefused()
    {
        string chain =
            string.Concat(Enumerable.Range(1, 30).Select(i => $"shader {{ name s{i} type mix first s{i - 1} second s{i - 1} }}\n"));
        Assert.That(Loaded.From("shader { name s0 type diffuse }" + chain).Diagnostics[0].Message, Does.Contain("limit"));
    }

    [Test]
    public void ReadingStopsAfterTooManyErrors() =>
        Assert.That(
            Loaded.From(string.Concat(Enumerable.Repeat("image { x }\n", 5000))).Diagnostics,
            Has.Length.EqualTo(Limits.Diagnostics + 1));
}

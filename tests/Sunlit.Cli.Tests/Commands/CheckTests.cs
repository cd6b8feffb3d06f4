using System.Text.Json.Nodes;

namespace Sunlit.Cli.Tests.Commands;

internal sealed class CheckTests : CommandLineTest
{
    [Test]
    public void AGoodSceneGetsItsCountsAndNoPicture()
    {
        Outcome outcome = Run("check ~/ball.sc").Expect(0);
        Assert.That(outcome.Output, Does.Contain("0 errors, 0 warnings").And.Contain("2 triangles, 1 light,").And.Contain("bounds"));
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc" }));
    }

    [Test]
    public void JsonHasTheBounds()
    {
        Folder.Write("one.sc", """
            camera { type pinhole eye 1 -9 3 target 1 2 3 up 0 0 1 fov 50 aspect 1 }
            shader { name s type constant color 1 1 1 }
            object { shader s type sphere c 1 2 3 r 2 }
            """);
        JsonNode report = JsonNode.Parse(Run("check --json ~/one.sc").Expect(0).Output)!;
        Assert.That((int)report["version"]!, Is.EqualTo(1));
        Assert.That((int)report["counts"]!["instances"]!, Is.EqualTo(1));
        Assert.That(report["bounds"]!["min"]!.AsArray().GetValues<double>(), Is.EqualTo(new[] { -1.0, 0, 1 }).Within(0.01));
        Assert.That(report["bounds"]!["max"]!.AsArray().GetValues<double>(), Is.EqualTo(new[] { 3.0, 4, 5 }).Within(0.01));
    }

    [Test]
    public void ProblemsOfReadingAndOfCompilingAreListedTogetherAndOnce()
    {
        Folder.Write("cut.png", "not a picture");
        Folder.Write("bad.sc", Ball.Replace("diff 0.8 0.1 0.1", "texture absent.png").Replace("diff 0.5 0.5 0.5", "texture cut.png"));
        Outcome outcome = Run("check --json ~/bad.sc").Expect(1);
        JsonNode report = JsonNode.Parse(outcome.Output)!;
        IEnumerable<string> found = report["diagnostics"]!.AsArray().Select(problem => $"{problem!["severity"]} {problem["line"]}");
        Assert.That(found, Is.EqualTo(new[] { "error 4", "error 5" }), outcome.Output);
        Assert.That((int)report["counts"]!["triangles"]!, Is.EqualTo(2));
        Assert.That(outcome.Error, Is.Empty);
    }

    [Test]
    public void WarningsAloneDoNotFail()
    {
        Folder.Write("away.sc", Ball.Replace("target 0 0 1", "target 0 -12 9"));
        Assert.That(Run("check ~/away.sc").Expect(0).Error, Does.Match("warning: .*view"));
    }

    [Test]
    public void EvenAMissingSceneGivesJson() =>
        Assert.That((int)JsonNode.Parse(Run("check --json ~/absent.sc").Expect(1).Output)!["errors"]!, Is.EqualTo(1));
}

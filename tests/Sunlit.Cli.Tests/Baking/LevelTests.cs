using System.Text.Json.Nodes;
using Sunlit.Cli.Tests.Batch;
using Sunlit.Cli.Tests.Farm;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Baking;

/// <summary>Whole levels: atlases, their models, and probes.</summary>
internal sealed class LevelTests : AnimationTest
{
    private const string Pages = "-bake all --bake-density 6 -resolution 48 48 --bake-pass lighting -aa 0 0";

    [Test]
    [Platform(Exclude = "Win")]
    public void AFarmedAtlasAndAResumedOneHaveTheBytesOfOneRun()
    {
        string Line(string folder) =>
            $"{Pages} --bake-model ~/{Directory.CreateDirectory(Folder.PathTo(folder)).Name}/a.glb -o ~/{folder}/a.exr ~/moving.sc";
        Assert.That(Run(Line("whole")).Expect(0).Error, Does.Contain("page 2 of 3"));
        Run($"--bake-pages 2 2 {Line("resumed")}").Expect(0);
        Assert.That(Run($"--resume {Line("resumed")}").Expect(0).Error, Does.Contain("Baking page 1").And.Not.Contain("Baking page 2"));

        // With this PATH it finds no Slurm.
        string script = Folder.Write(
            "farm.sh", RunProcess($"farm --dry-run --tiles 2 --max-tasks 1 -- {Line("farmed")}", ("PATH", Folder.Root)).Expect(0).Output);
        Shell.Run(["bash", script, "0"]).Expect(0);
        Shell.Run(["bash", script, "merge"]).Expect(0);
        foreach (string name in (string[])["a.0001.exr", "a.0002.exr", "a.0003.exr", "a.glb"])
        {
            AssertSameBytes("resumed/" + name, "whole/" + name);
            AssertSameBytes("farmed/" + name, "whole/" + name);
        }
    }

    [Test]
    public void AMeshsSecondUvsAreItsLayoutUnlessTheFirstAreChosen()
    {
        string Twin(string name) => $"\"{Repository.PathTo("tests", "Conformance", "twins", "bake-second-uv", name)}\"";
        var plain = Render("-bake f", Twin("plain.sc")).Pixels.ToArray();
        Assert.That(Render("-bake f", Twin("odd.sc")).Pixels.ToArray(), Is.EqualTo(plain));
        Assert.That(Render("-bake f --bake-uv 0", Twin("odd.sc")).Pixels.ToArray(), Is.Not.EqualTo(plain));
    }

    [TestCase("ball.obj")]
    [TestCase("ball.png")]
    public void ANameThatTheSceneChoseReplacesOnlyWhatSunlitWrote(string mine)
    {
        const string Line = "-bake all --bake-unwrap obj -o ~/{name}.png ~/ball.sc";
        Run(Line).Expect(0);
        Run("--bake-margin 1 " + Line).Expect(0);
        Folder.Write(mine, "mine");
        Assert.That(Run(Line).Expect(2).Error, Does.Contain(mine));
        Assert.That(File.ReadAllText(Folder.PathTo(mine)), Is.EqualTo("mine"));
    }

    [TestCase("--bake-unwrap -o ~/{name}.png")]
    [TestCase("--bake-model ~/a.glb")]
    public void ABareModelIsBakedWithoutAWordOfTheStudiosFloor(string flags)
    {
        Folder.Write("bare.obj", "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n");
        Assert.That(Run($"-bake all -resolution 16 16 --spp 4 {flags} ~/bare.obj").Expect(0).Error, Does.Not.Contain("warning"));
    }

    [TestCase("--bake-atlas --bake-skip nothing", 1, "no instance 'nothing' to skip")]
    [TestCase("--bake-scale nothing=2", 1, "cannot be scaled")]
    [TestCase("--bake-scale ball", 2, "a pattern and a factor")]
    [TestCase("--bake-density 1e6", 1, "limit of 1000 pages")]
    [TestCase("--bake-atlas -resolution 4 4", 1, "do not fit")]
    [TestCase("--bake-model ~/a.glb --bake-pass normal", 2, "no place")]
    public void WhatCannotWorkIsExplained(string flags, int status, string message) =>
        Assert.That(Run($"-bake all {flags} -o ~/a.exr ~/ball.sc").Expect(status).Error, Does.Contain(message));

    [Test]
    public void ProbesFillTheirBox_AndTheBuriedOneHasNoCubeMap()
    {
        string text =
            Run("probes --grid 1 1 2 --box -1 -1 0 1 1 4 -samples 64 --cube-maps ~/c.#.exr --cube-size 4 ~/ball.sc").Expect(0).Output;
        JsonArray probes = JsonNode.Parse(text)!["probes"]!.AsArray();
        Assert.That(probes.Select(probe => $"{probe!["position"]!.ToJsonString()} {probe["buried"]}"),
            Is.EqualTo(["[0,0,1] true", "[0,0,3] false"]));
        Assert.That(Pictures(), Is.EqualTo(["c.0001.exr"]));
    }

    /// <summary>The ball has many seams, and a dark or bright line along any of them would fail the count of wrong pixels.</summary>
    [TestCase("combined")]
    [TestCase("lighting")]
    [Category("SystemPackages")]
    public void ThreeJsShowsTheBakedLevelAsSunlitRendersIt(string pass)
    {
        const string Flags = "-pathgi 32 -aa 1 1 ~/level.sc";
        Folder.Write("level.sc", Ball.Replace("radiance 30", "radiance 80").Replace("samples 4", "samples 32"));
        Run($"-bake all -resolution 192 192 --bake-pass {pass} --bake-model ~/baked.glb {Flags}").Expect(0);
        Run($"-resolution 160 120 -o ~/rendered.png {Flags}").Expect(0);
        string modules = Repository.PathTo("artifacts", "npm", "node_modules");
        Shell.Run(["node", "-e", """
            require(process.argv[1]).validateBytes(new Uint8Array(require('fs').readFileSync(process.argv[2])))
                .then(report => { console.error(JSON.stringify(report.issues)); process.exit(report.issues.numErrors); });
            """, Path.Combine(modules, "gltf-validator"), Folder.PathTo("baked.glb")]).Expect(0);

        // The browser sees only these files, and resolves no host.
        File.Copy(Repository.PathTo("docs", "viewer.html"), Folder.PathTo("viewer.html"));
        Directory.CreateSymbolicLink(Folder.PathTo("node_modules"), modules);
        Outcome browser = Shell.Run(
        [
            "chromium", "--headless", "--no-sandbox", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
            "--allow-file-access-from-files",
            "--host-resolver-rules=MAP * ~NOTFOUND", "--disable-background-networking", $"--user-data-dir={Folder.PathTo("profile")}",
            "--virtual-time-budget=600000", "--dump-dom", new Uri(Folder.PathTo("viewer.html")).AbsoluteUri + "?still=160x120",
        ]);
        Assert.That(browser.Output, Does.Contain("image/png;base64,"), browser.Error);
        Folder.Write("shown.png", Convert.FromBase64String(browser.Output.Split("image/png;base64,")[1].Split('"')[0]));

        (Picture shown, Picture rendered) = (Load("shown.png"), Load("rendered.png"));
        float Error(int x, int y) => Math.Abs(Srgb.Encode(shown[x, y].X) - Srgb.Encode(rendered[x, y].X));
        bool IsInside(int x, int y) => new[] { (-1, -1), (1, -1), (-1, 1), (1, 1) }
            .All(step => Math.Abs(Srgb.Encode(rendered[x + step.Item1, y + step.Item2].X) - Srgb.Encode(rendered[x, y].X)) < 0.06f);
        float[] errors = [.. from y in Enumerable.Range(1, 118) from x in Enumerable.Range(1, 158)
            where rendered[x, y].X > 0 && IsInside(x, y) select Error(x, y)];
        Assert.That(errors, Has.Length.GreaterThan(4000));
        Assert.That(errors.Average(), Is.LessThan(0.01));
        Assert.That(errors.Count(error => error > 0.05f), Is.LessThan(errors.Length / 500));
    }
}

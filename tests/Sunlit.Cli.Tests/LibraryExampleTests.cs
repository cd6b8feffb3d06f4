using System.Text.RegularExpressions;
using Sunlit.Gpu;
using Sunlit.Imaging;
using Sunlit.Jobs;
using Sunlit.Kernels.Maths;
using Sunlit.Lighting;
using Sunlit.Lighting.Atlases;
using Sunlit.Lighting.Baking;
using Sunlit.Lighting.Measuring;
using Sunlit.Lighting.Probes;
using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Tests.Support;

namespace Sunlit.Examples;

/// <summary>The examples of docs/programming.md, word for word.</summary>
internal sealed class LibraryExampleTests : Cli.Tests.CommandLineTest
{
    [Test]
    public void TheManualsExamplesAreThese()
    {
        string section = File.ReadAllText(Repository.PathTo("docs", "programming.md")).Split("### One example of each")[1];
        string source =
            File.ReadAllText(Repository.PathTo("tests", "Sunlit.Cli.Tests", "LibraryExampleTests.cs")).Replace("\n        ", "\n");
        string[] examples =
            [.. Regex.Matches(section, "```csharp\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];
        Assert.That(examples, Is.Not.Empty.And.All.Matches<string>(source.Contains));
    }

    [Test]
    public async Task TheyRun()
    {
        (string folder, string scenePath, CancellationToken cancellation) = (Folder.Root, Folder.PathTo("ball.sc"), CancellationToken.None);

        using RenderDevice device = RenderDevice.Open("auto");
        using var renderer = new Renderer(device.Use(new RenderSettings { Transparent = true }));

        await using Stream stream = File.OpenRead(scenePath);
        Scene scene = SceneLoader.Read(stream, Path.Combine(folder, "upload.sc")).SceneOrThrow();

        Picture picture = await renderer.RenderAsync(scene, cancellation: cancellation);
        picture.Save(Path.Combine(folder, "picture.png"));

        var options = new BakeOptions { Pass = BakePass.Lighting, Atlas = new AtlasOptions() };
        BakedScene baked = BakedScene.Bake(scene, options, cancellation: cancellation);
        baked.Maps[0].Save(Path.Combine(folder, "light.exr"));
        await using (Stream model = File.Create(Path.Combine(folder, "baked.glb")))
            baked.WriteGlb(model);

        LightmapLayout layout = Unwrapper.Unwrap(baked.Instances[0].Mesh, Transform.Identity, width: 256, height: 256, margin: 2);

        using var probes = new ProbeBaker(scene, cancellation: cancellation);
        Rgb fromAbove = probes.Bake([new Vec3(0, 0, 3)], samples: 1024, cancellation: cancellation)[0].Irradiance(Vec3.UnitZ);

        Measurement light = new LightMeter(new RenderSettings()).Measure(scene, samples: 256, cancellation: cancellation);

        new Batch(scenePath, Path.Combine(folder, "frame.#.png")) { Frames = (1, 2) }.Run(cancellation: cancellation);

        Assert.That(Files(), Is.EqualTo(["baked.glb", "ball.sc", "frame.0001.png", "frame.0002.png", "light.exr", "picture.png"]));
        Assert.That(layout.Uvs, Has.Length.EqualTo(baked.Instances[0].Uvs.Length));
        Assert.That(fromAbove.G, Is.GreaterThan(1));
        Assert.That(light.Instances[1].Surface!.Area, Is.EqualTo(36).Within(0.01));
    }

    [TestCase("cuda:x")]
    [TestCase("abacus")]
    public void ADeviceThatIsNoneIsRefused(string name) => Assert.Throws<ArgumentException>(() => RenderDevice.Open(name));
}

using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Running;
using Sunlit.Gpu.Tests.Pictures;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Compiling;

/// <summary>Holds the kernels to their budgets, as NVIDIA's assembler counts for an RTX 40 card.</summary>
[Category("SystemPackages")]
internal sealed class RegisterTests
{
    [Test]
    public void ThePhysicalKernelsForTexturedMetalAndPlasticWithCutOuts()
    {
        var image = new SampledTexture(Studio.Tiles);
        var metal = new PrincipledShader { BaseColor = new(Rgb.White, image), Metallic = 1f, Roughness = new(1f, image), Normal = image };
        var leaf = new PrincipledShader { BaseColor = new(Rgb.White, image), Alpha = new(1f, image), AlphaMode = AlphaMode.Mask };
        TriangleMesh card = Stage.Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitZ);
        Scene scene = TrialScenes.Room with
        {
            Instances = [new(new Teapot { Subdivisions = 80 }, metal), new(card, leaf)],
            Lights = [.. TrialScenes.Room.Lights, new SkyLight { Image = Studio.Asset("studio.hdr") }, new DistantLight()],
        };
        Dictionary<string, Usage> kernels = Assemble(scene);
        Assert.That(
            new[] { kernels["Intersect"], kernels["Shadow"] },
            Has.All.Matches<Usage>(use => use is { Registers: <= 72, Spills: 0, Stack: <= 512 }));
        Assert.That(kernels["Shade"].Registers, Is.LessThanOrEqualTo(128));
    }

    [Test]
    public void TheClassicKernelForGumboAndTeapot() =>
        Assert.That(Assemble(TrialScenes.Daylight)["Run"], Has.Property("Registers").AtMost(168).And.Property("Stack").AtMost(2048));

    private static Dictionary<string, Usage> Assemble(Scene scene)
    {
        using var renderer = new Renderer();
        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        KernelOrder order = GpuDevice.KernelsOf(prepared.Compiled.OtherEngine ?? prepared.Compiled);
        string[] texts = KernelCompiler.Compile(KernelTarget.AnyCuda, order.Entries, order.Features);
        var kernels = order.Entries.Zip(texts).ToDictionary(kernel => kernel.First.Name, kernel => Assemble(kernel.Second));
        TestContext.Out.WriteLine(string.Join('\n', kernels));
        return kernels;
    }

    private static Usage Assemble(string text)
    {
        using var folder = new ScratchFolder();
        string[] arguments = ["-v", "-arch", "sm_89", folder.Write("kernel.ptx", text), "-o", folder.PathTo("kernel.cubin")];
        using Process ptxas = Process.Start(new ProcessStartInfo("ptxas", arguments) { RedirectStandardError = true })!;
        string report = ptxas.StandardError.ReadToEnd();
        ptxas.WaitForExit();
        Assert.That(ptxas.ExitCode, Is.Zero, report);
        IEnumerable<int> Numbers(string pattern) =>
            Regex.Matches(report, pattern).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        return new Usage(
            Numbers(@"Used (\d+) registers").Single(), Numbers(@"(\d+) bytes spill").Sum(), Numbers(@"(\d+) bytes stack").Sum());
    }

    private sealed record Usage(int Registers, int Spills, int Stack);
}

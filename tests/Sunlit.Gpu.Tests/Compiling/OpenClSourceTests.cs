using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.OpenCL;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Physical;
using Sunlit.Rendering;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Compiling;

internal sealed class OpenClSourceTests
{
    private static readonly KernelTarget OpenCl =
        KernelTarget.OpenCl(new CLCapabilityContext(false, false, true, false, false), CLDeviceVendor.Other, CLCVersion.CL20);

    [TestCase("\n")]
    [TestCase("\r\n")]
    public void OnlyAFunctionWithOneCallerIsInlined(string newLine)
    {
        const string Source = """
            void Once_1(
            ) { }
            struct type_7 Twice_2(
            ) { }
            kernel void Kernel_Run(
            ) { Once_1 (); var1 = Twice_2 (); var2 = Twice_2 (); }
            """;
        string hinted = OpenClSource.WithInliningHints(Source.ReplaceLineEndings(newLine));
        Assert.That(hinted, Does.Contain("\nstatic __attribute__((always_inline)) void Once_1("));
        Assert.That(hinted, Does.Contain("\nstatic __attribute__((noinline)) struct type_7 Twice_2("));
        Assert.That(hinted, Does.Contain("\nkernel void Kernel_Run("));
    }

    [TestCase("(int)((int) var1 *  (int)-1640531527)", "(int)((uint) var1 *  (int)-1640531527)")]
    [TestCase("(int)((int)-5 -  (int)var2)", "(int)((uint)-5 -  (int)var2)")]
    [TestCase("(int)((int) var1 /  (int)var2)", "(int)((int) var1 /  (int)var2)")]
    [TestCase("(int)((int) var1 >>  (int)8)", "(int)((int) var1 >>  (int)8)")]
    public void OnlyArithmeticThatMayOverflowIsMadeUnsigned(string given, string wanted) =>
        Assert.That(OpenClSource.WithWrappingIntegers(given), Is.EqualTo(wanted));

    [Test]
    public void AStageIsTheSameTextWhateverWasCompiledBeforeIt([Values] bool isCuda)
    {
        KernelTarget target = isCuda ? KernelTarget.AnyCuda : OpenCl;
        string After(WaveStage other) => KernelCompiler.Compile(
            target, [GpuPaths.Entries[(int)other], GpuPaths.Entries[(int)WaveStage.Sort]], FeatureSet.Everything)[1];
        Assert.That(After(WaveStage.Accumulate), Is.EqualTo(After(WaveStage.Place)));
    }

    [Test]
    public void ANodeIsReadInVectors_AndTheTextIsKeptOnDisk()
    {
        using var folder = new ScratchFolder();
        string Text(KernelTarget to) => new KernelLoader(new DiskCache(folder.PathTo("cache"), ".kernel"))
            .TextsOf(to, [GpuPaths.Entries[(int)WaveStage.Intersect]], FeatureSet.Everything).Single();
        string text = Text(OpenCl);
        Assert.That(text, Does.Contain("int4 words"));
        Assert.That(Text(OpenCl with { CreateBackend = _ => throw new AssertionException("It was compiled again.") }), Is.EqualTo(text));
    }
}

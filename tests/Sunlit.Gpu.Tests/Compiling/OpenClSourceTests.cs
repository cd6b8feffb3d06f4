using System.Diagnostics;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;
using Sunlit.Gpu.Compiling;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Compiling;

internal sealed class OpenClSourceTests
{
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

    /// <summary>The text that a GPU's driver is given, address spaces and all, which PoCL cannot take.</summary>
    [Test]
    [Category("SystemPackages")]
    public void TheKernelIsValidOpenCl()
    {
        using Context context = KernelCompiler.CreateContext(AcceleratorType.OpenCL);
        var capabilities = new CLCapabilityContext(false, false, true, false, false);
        using var backend = new CLBackend(context, capabilities, CLDeviceVendor.Other, CLCVersion.CL20);
        using var folder = new ScratchFolder();
        folder.Write("kernel.cl", ((CLCompiledKernel)KernelCompiler.Compile(backend)).Source);
        string[] arguments = ["-target", "spir64", "-cl-std=CL2.0", "-fsyntax-only", "-Werror", folder.PathTo("kernel.cl")];
        using Process clang = Process.Start(new ProcessStartInfo("clang-15", arguments) { RedirectStandardError = true })!;
        string errors = clang.StandardError.ReadToEnd();
        clang.WaitForExit();
        Assert.That(clang.ExitCode, Is.Zero, errors);
    }
}

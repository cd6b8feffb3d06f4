using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;
using Sunlit.Gpu.Kernel;

namespace Sunlit.Gpu.Compiling;

/// <summary>Compiles the one kernel, which serves every scene.</summary>
internal static class KernelCompiler
{
    static KernelCompiler() => Substitutes.Register();

    public static EntryPointDescription EntryPoint =>
        EntryPointDescription.FromExplicitlyGroupedKernel(typeof(SampleKernel).GetMethod(nameof(SampleKernel.Run))!);

    public static Context CreateContext(AcceleratorType target) => Context.Create(builder =>
    {
        // This still inlines and builds SSA form. The rest is left to the driver's compiler, which is the better tried.
        builder.DebugSymbols(DebugSymbolsMode.Disabled).Optimize(OptimizationLevel.O0);

        // The emulator runs the kernel's own IL, and throws away what ILGPU makes of it.
        if (target == AcceleratorType.CPU)
            builder.Inlining(InliningMode.Disabled);
        else
            builder.EnableAlgorithms();
    });

    public static CompiledKernel Compile(Backend backend)
    {
        CompiledKernel kernel = backend.BackendType == BackendType.IL
            ? backend.Compile(EntryPoint, default)
            : backend.Compile(EntryPoint, default, new PhiIsolation());
        if (kernel is CLCompiledKernel openCl)
            OpenClSource.TextOf(openCl) = OpenClSource.WithInliningHints(openCl.Source);
        return kernel;
    }
}

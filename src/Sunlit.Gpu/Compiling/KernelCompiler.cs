using System.Reflection;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.IR;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Sunlit.Gpu.Compiling;

/// <summary>What kernels are compiled for.</summary>
/// <param name="Name">Differs wherever the text would.</param>
internal sealed record KernelTarget(string Name, Func<Context, Backend> CreateBackend)
{
    /// <summary>PTX that every card from the RTX 20 series on takes, for checks that have no card to ask.</summary>
    public static KernelTarget AnyCuda => Cuda(CudaArchitecture.SM_75, CudaInstructionSet.ISA_70);

    public static KernelTarget Cuda(CudaArchitecture architecture, CudaInstructionSet instructions) =>
        new($"ptx {architecture} {instructions}", context => new PTXBackend(context, architecture, instructions, null!));

    public static KernelTarget OpenCl(CLCapabilityContext capabilities, CLDeviceVendor vendor, CLCVersion version) => new(
        $"opencl {vendor} {version} {string.Join(' ', capabilities.Extensions)}",
        context => new CLBackend(context, capabilities, vendor, version));
}

/// <summary>Turns entry points into the text that a driver takes, PTX or OpenCL C, with only the features that a scene uses.</summary>
internal static class KernelCompiler
{
    private static readonly Lock Gate = new();

    static KernelCompiler() => Substitutes.Register();

    /// <summary>Changes whenever the kernels' source may have.</summary>
    public static string Build { get; } = $"{typeof(Features).Module.ModuleVersionId} {typeof(KernelCompiler).Module.ModuleVersionId}";

    public static EntryPointDescription Describe(MethodInfo entry) => EntryPointDescription.FromExplicitlyGroupedKernel(entry);

    /// <param name="inspect">Is shown ILGPU's own code of each kernel, as it is finished.</param>
    public static string[] Compile(KernelTarget target, MethodInfo[] entries, FeatureSet features, Action<IRContext>? inspect = null)
    {
        lock (Gate)
        {
            Substitutes.Present = features;

            // A context keeps each method as it first compiled it, so it serves one set of features. Above O0, ILGPU gains nothing that
            // the driver's compiler, which is the better tried, does not.
            using var context = Context.Create(
                builder => builder.DebugSymbols(DebugSymbolsMode.Disabled).Optimize(OptimizationLevel.O0).EnableAlgorithms());
            using Backend backend = target.CreateBackend(context);
            return Array.ConvertAll(entries, entry => StableNames.In(backend.Compile(Describe(entry), default, new Passes(inspect)) switch
            {
                CLCompiledKernel openCl => OpenClSource.WithInliningHints(
                    OpenClSource.WithAliasing(OpenClSource.WithWrappingIntegers(VectorLoads.InOpenCl(openCl.Source)))),
                var cuda => PtxSource.WithRegisters(
                    PtxSource.WithQuickArithmetic(VectorLoads.InPtx(((PTXCompiledKernel)cuda).PTXAssembly)),
                    entry.GetCustomAttribute<RegistersAttribute>()?.Most),
            }));
        }
    }

    private sealed class Passes(Action<IRContext>? inspect) : IBackendHook
    {
        public void FinishedCodeGeneration(IRContext context, Method entryPoint)
        {
        }

        public void InitializedKernelContext(IRContext kernelContext, Method kernelMethod) => Inlining.Apply(kernelContext, kernelMethod);

        public void OptimizedKernelContext(IRContext kernelContext, Method kernelMethod)
        {
            PhiIsolation.Apply(kernelContext);
            inspect?.Invoke(kernelContext);
        }
    }
}

using System.Text.RegularExpressions;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.PTX;
using ILGPU.IR;
using ILGPU.IR.Values;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using Sunlit.Gpu.Compiling;

namespace Sunlit.Gpu.Tests.Compiling;

/// <summary>The kernel has every feature in it, whatever the scene, so one compilation covers them all.</summary>
internal sealed class PtxTests
{
    private readonly IntegerPointers _integerPointers = new();
    private string _ptx = "";

    [OneTimeSetUp]
    public void Compile()
    {
        using Context context = KernelCompiler.CreateContext(AcceleratorType.Cuda);
        using var backend = new PTXBackend(context, CudaArchitecture.SM_75, CudaInstructionSet.ISA_70, null!);
        _ptx = ((PTXCompiledKernel)KernelCompiler.Compile(backend)).PTXAssembly;
        backend.Compile(KernelCompiler.EntryPoint, default, _integerPointers);
    }

    [Test]
    public void EveryFunctionThatIsCalledIsDefined()
    {
        string[] called = Names(@"\bcall(?:\.uni)?\s+(?:\([^)]*\),\s*)?(\w+)");
        string[] defined = Names(@"\.func\s+(?:\([^)]*\)\s*)?(\w+)\s*\([^)]*\)\s*\{");
        Assert.That(called, Has.Length.GreaterThan(50).And.SubsetOf(defined));
        Assert.That(Names(@"(\.extern .*)"), Is.Empty);
        Assert.That(Names(@"\.entry (\w+)"), Has.Length.EqualTo(1));
    }

    /// <summary>A GPU faults on a vector that is not aligned to its size, and the scene's structs are aligned only to four bytes.</summary>
    [Test]
    public void NoStructOfTheSceneIsReadAsAVector() => Assert.That(Names(@"\b((?:ld|st)(?:\.global)?\.v\d\.\w+)"), Is.Empty);

    /// <summary>On a GPU such a pointer may point into the wrong kind of memory. On a CPU, as in the other tests, it works.</summary>
    [Test]
    public void NoPointerPassesThroughAnInteger() => Assert.That(_integerPointers.Methods, Is.Empty, "See Kernel/Addresses.cs.");

    private string[] Names(string pattern) => [.. Regex.Matches(_ptx, pattern).Select(match => match.Groups[1].Value).Distinct()];

    private sealed class IntegerPointers : IBackendHook
    {
        public HashSet<string> Methods { get; } = [];

        public void FinishedCodeGeneration(IRContext context, Method entryPoint)
        {
        }

        public void InitializedKernelContext(IRContext kernelContext, Method kernelMethod)
        {
        }

        public void OptimizedKernelContext(IRContext kernelContext, Method kernelMethod)
        {
            foreach (Method method in kernelContext.Methods)
            {
                foreach (Value value in method.Values)
                {
                    if (value is PointerAsIntCast or IntAsPointerCast)
                        Methods.Add(method.Name);
                }
            }
        }
    }
}

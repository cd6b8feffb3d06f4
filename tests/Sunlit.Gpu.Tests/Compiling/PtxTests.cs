using System.Text.RegularExpressions;
using ILGPU.IR;
using ILGPU.IR.Values;
using Sunlit.Gpu.Classic;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Physical;

namespace Sunlit.Gpu.Tests.Compiling;

/// <summary>With every feature in them, one compilation of the kernels covers all scenes.</summary>
internal sealed class PtxTests
{
    private readonly HashSet<string> _withIntegerPointers = [];
    private string _ptx = "";

    [OneTimeSetUp]
    public void Compile() => _ptx = string.Concat(KernelCompiler.Compile(
        KernelTarget.AnyCuda,
        [.. GpuScene.Entries, .. GpuPaths.Entries],
        FeatureSet.Everything,
        context => _withIntegerPointers.UnionWith(context.Methods
            .Where(method => method.HasImplementation && CastsAPointer(method))
            .Select(method => method.Name))));

    [Test]
    public void EveryFunctionThatIsCalledIsDefined()
    {
        string[] called = Names(@"\bcall(?:\.uni)?\s+(?:\([^)]*\),\s*)?(\w+)");
        string[] defined = Names(@"\.func\s+(?:\([^)]*\)\s*)?(\w+)\s*\([^)]*\)\s*\{");
        Assert.That(called, Has.Length.GreaterThan(50).And.SubsetOf(defined));
        Assert.That(Names(@"(\.extern .*)"), Is.Empty);
        Assert.That(Names(@"\.entry (\w+)"), Has.Length.EqualTo(1 + GpuPaths.Entries.Length));
    }

    /// <summary>A GPU faults on a vector that is not aligned to its size, and the scene's structs are aligned only to four bytes.</summary>
    [Test]
    public void NoStructOfTheSceneIsReadAsAVector() => Assert.That(Names(@"\b((?:ld|st)(?:\.global)?\.v\d\.\w+)"), Is.Empty);

    [Test]
    public void NodesAreReadInVectors()
    {
        string[] bodies = Names(@"( ReadAligned_\d+\([^)]*\)\s*\{(?s:.*?)ret;)");
        Assert.That(bodies, Is.Not.Empty.And.All.Contain("ld.global.nc.v4.b32"));
    }

    /// <summary>On a GPU such a pointer may point into the wrong kind of memory. On a CPU, as in the other tests, it works.</summary>
    [Test]
    public void NoPointerPassesThroughAnInteger() => Assert.That(_withIntegerPointers, Is.Empty, "See Kernel/Addresses.cs.");

    private string[] Names(string pattern) => [.. Regex.Matches(_ptx, pattern).Select(match => match.Groups[1].Value).Distinct()];

    private static bool CastsAPointer(Method method)
    {
        foreach (Value value in method.Values)
        {
            if (value is PointerAsIntCast or IntAsPointerCast)
                return true;
        }

        return false;
    }
}

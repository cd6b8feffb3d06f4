using ILGPU.IR;
using ILGPU.IR.Values;

namespace Sunlit.Gpu.Compiling;

/// <summary>
/// Keeps ILGPU 1.5.3 from miscompiling loops. Its back ends assign a phi's next value before the branch, while the old one may still be
/// wanted, and for OpenCL they read stale temporaries where one phi feeds another. So each phi is copied as its block begins, and only
/// the copy is used (Sreedhar and others, "Translating Out of Static Single Assignment Form", 1999). A driver removes needless copies.
/// </summary>
internal static class PhiIsolation
{
    public static void Apply(IRContext kernelContext)
    {
        foreach (Method method in kernelContext.Methods)
        {
            List<PhiValue> phis = [];
            if (method.HasImplementation)
                method.Blocks.ForEachValue<PhiValue>(phis.Add);
            if (phis.Count > 0)
                Isolate(method, phis);
        }
    }

    private static void Isolate(Method method, List<PhiValue> phis)
    {
        using Method.Builder builder = method.CreateBuilder();
        BasicBlock.Builder entry = builder.EntryBlockBuilder;
        entry.SetupInsertPositionToStart();

        // ILGPU has no instruction to copy, so a choice between equals stands in. It would fold one whose condition it knew by then.
        Value zero = entry.CreatePrimitiveValue(method.Location, 0);
        Value unknown = entry.CreateGroupIndexValue(method.Location, DeviceConstantDimension3D.X);
        Value condition = entry.CreateCompare(method.Location, unknown, zero, CompareKind.Equal);
        foreach (PhiValue phi in phis)
        {
            BasicBlock.Builder block = builder[phi.BasicBlock];
            PhiValue.Builder incoming = block.CreatePhi(phi.Location, phi.Type);
            for (int index = 0; index < phi.Count; index++)
                incoming.AddArgument(phi.Sources[index], phi[index]);
            PhiValue isolated = incoming.Seal();
            block.SetupInsertPositionToStart();
            phi.Replace(block.CreatePredicate(phi.Location, condition, isolated, isolated));
            block.Remove(phi);
        }

        unknown.Replace(zero);
        entry.Remove(unknown);
        builder.Complete();
    }
}

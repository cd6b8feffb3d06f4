using ILGPU.IR;
using ILGPU.IR.Transformations;
using ILGPU.IR.Values;
using Sunlit.Gpu.Kernel;

namespace Sunlit.Gpu.Compiling;

/// <summary>
/// Cuts out what a kernel's features rule out, and then chooses what to inline by what is left. The hints in the source are for the
/// CPU's JIT. On a GPU a call puts whatever it takes by reference into slow memory, so a function stays one only to save much code.
/// </summary>
internal static class Inlining
{
    // In values of ILGPU's own code: how much the copies of one function may add.
    private const int Allowance = 300;

    public static void Apply(IRContext context, Method kernel)
    {
        do
        {
            Run(context, new UnreachableCodeElimination(), new SimplifyControlFlow(), new SSAConstruction(), new DeadCodeElimination());
        }
        while (FoldsMore(context));

        Dictionary<Method, List<Method>> callees = [];
        Dictionary<Method, int> calls = [], sizes = [];
        List<Method> order = [];
        void Visit(Method method)
        {
            if (!callees.TryAdd(method, []))
                return;
            method.Blocks.ForEachValue<MethodCall>(call => callees[method].Add(call.Target));
            callees[method].RemoveAll(callee => !callee.HasImplementation);
            foreach (Method callee in callees[method])
            {
                calls[callee] = calls.GetValueOrDefault(callee) + 1;
                Visit(callee);
            }

            order.Add(method);
        }

        Visit(kernel);
        foreach (Method method in order[..^1])
        {
            int size = method.Blocks.Sum(block => block.Count) + callees[method].Sum(sizes.GetValueOrDefault);
            if ((calls[method] - 1) * size > Allowance || method.Source?.Name == nameof(Quad.ReadAligned))
                continue;
            method.AddFlags(MethodFlags.Inline);
            sizes[method] = size;
        }

        Run(context, new Inliner(), new SimplifyControlFlow(), new InferAddressSpaces(), new SSAConstruction(), new DeadCodeElimination());
    }

    private static bool FoldsMore(IRContext context) => context.Methods.Any(
        method => method.HasImplementation && method.Blocks.Any(block => block.Terminator is ConditionalBranch { CanFold: true }));

    private static void Run(IRContext context, params Transformation[] steps) =>
        context.Transform(Transformer.Create(TransformerConfiguration.Empty, [.. steps]));
}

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

    private const int MostRounds = 8;

    public static void Apply(IRContext context, Method kernel)
    {
        int rounds = 0;
        do
        {
            Run(context, new UnreachableCodeElimination(), new SimplifyControlFlow(), new SSAConstruction(), new DeadCodeElimination());
        }
        while (Fold(context) && ++rounds < MostRounds);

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

    /// <summary>Works out what has become constant since it was built. Gives true if that may decide another branch.</summary>
    private static bool Fold(IRContext context)
    {
        bool hasFolded = false;
        foreach (Method method in context.Methods.Where(method => method.HasImplementation))
        {
            List<Value> known = [];
            method.Blocks.ForEachValue<Value>(value =>
            {
                if (IsFoldable(value) && IsKnown(value))
                    known.Add(value);
            });
            hasFolded |= known.Count > 0 || method.Blocks.Any(block => block.Terminator is ConditionalBranch { CanFold: true });
            if (known.Count == 0)
                continue;
            using Method.Builder builder = method.CreateBuilder();
            foreach (Value value in known)
            {
                BasicBlock.Builder block = builder[value.BasicBlock];
                block.SetupInsertPosition(value);
                value.Replace(value switch
                {
                    CompareValue test => block.CreateCompare(test.Location, test.Left, test.Right, test.Kind, test.Flags),
                    BinaryArithmeticValue sum => block.CreateArithmetic(sum.Location, sum.Left, sum.Right, sum.Kind, sum.Flags),
                    UnaryArithmeticValue not => block.CreateArithmetic(not.Location, not.Value, not.Kind, not.Flags),
                    PhiValue => value[0],
                    _ => block.CreateConvert(value.Location, value[0], value.Type, ((ConvertValue)value).Flags),
                });
                block.Remove(value);
            }

            builder.Complete();
        }

        return hasFolded;
    }

    private static bool IsFoldable(Value value) => value is CompareValue or ConvertValue or PhiValue { Count: 1 }
        or UnaryArithmeticValue { Kind: UnaryArithmeticKind.Not }
        or BinaryArithmeticValue { Kind: BinaryArithmeticKind.And or BinaryArithmeticKind.Or or BinaryArithmeticKind.Shl };

    private static bool IsKnown(Value value)
    {
        foreach (Value operand in value.Nodes)
        {
            if (operand is not PrimitiveValue { IsInt: true } and not PrimitiveValue { IsBool: true })
                return false;
        }

        return true;
    }

    private static void Run(IRContext context, params Transformation[] steps) =>
        context.Transform(Transformer.Create(TransformerConfiguration.Empty, [.. steps]));
}

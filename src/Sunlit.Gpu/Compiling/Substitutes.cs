using System.Reflection;
using System.Runtime.CompilerServices;
using ILGPU.Frontend;
using ILGPU.Frontend.Intrinsic;
using ILGPU.IR;
using ILGPU.IR.Construction;
using ILGPU.IR.Values;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Gpu.Compiling;

/// <summary>Gives ILGPU other code in place of methods that it refuses or gets wrong, at no cost to the CPU's code.</summary>
internal static unsafe class Substitutes
{
    public static void Register()
    {
        RemappedIntrinsics.AddRemapping(Method(typeof(Addresses), nameof(Addresses.Offset)), CompileOffset);
        foreach (MethodInfo instruction in typeof(ScalarInstructions).GetMethods(BindingFlags.Public | BindingFlags.Static))
            Replace(instruction, Method(typeof(ScalarInstructions.Plain), instruction.Name));

        // ILGPU looks a method up with its type arguments, so there is an entry for every type that might be passed.
        MethodInfo addressOf = Method(typeof(Addresses), nameof(Addresses.Of)), firstByte = Method(typeof(Substitutes), nameof(FirstByte));
        foreach (Type type in KernelStructs().Append(typeof(byte)))
            Replace(addressOf.MakeGenericMethod(type), firstByte.MakeGenericMethod(type));
        MethodInfo skipInit = Method(typeof(Unsafe), nameof(Unsafe.SkipInit)), leaveAlone = Method(typeof(Substitutes), nameof(LeaveAlone));
        foreach (Type type in KernelStructs())
            Replace(skipInit.MakeGenericMethod(type), leaveAlone.MakeGenericMethod(type));
        MethodInfo has = Method(typeof(Features), nameof(Features.Has));
        foreach (Type type in KernelStructs().Where(type => type.IsEnum))
            RemappedIntrinsics.AddRemapping(has.MakeGenericMethod(type), CompileHas);
    }

    /// <summary>Those of the kernel that is being compiled. ILGPU's table of substitutes is one for the whole process.</summary>
    public static FeatureSet Present { get; set; } = FeatureSet.Everything;

    public static bool IsNotZero(int bits) => bits != 0;

    public static byte* First(byte* first, long second) => first;

    public static ref byte FirstByte<T>(ref T value) => ref Unsafe.As<T, byte>(ref value);

    public static void LeaveAlone<T>(ref T value)
    {
    }

    /// <summary>No C# gives the instruction for a 64-bit index, so it is built here, and the call is left only to pass it on.</summary>
    private static void CompileOffset(ref InvocationContext call)
    {
        call[0] = call.Builder.CreateLoadElementAddress(call.Location, call[0], call[1]);
        call.Method = Method(typeof(Substitutes), nameof(First));
    }

    private static void CompileHas(ref InvocationContext call)
    {
        Type kinds = call.GetMethodGenericArguments()[0];
        IRBuilder builder = call.Builder;
        Value bits = FeatureSet.AreFlags(kinds)
            ? call[0]
            : builder.CreateArithmetic(call.Location, builder.CreatePrimitiveValue(call.Location, 1), call[0], BinaryArithmeticKind.Shl);
        Value mask = builder.CreatePrimitiveValue(call.Location, Present.MaskOf(kinds));
        call[0] = builder.CreateArithmetic(call.Location, bits, mask, BinaryArithmeticKind.And);
        call.Method = Method(typeof(Substitutes), nameof(IsNotZero));
    }

    private static MethodInfo Method(Type type, string name) => type.GetMethod(name)!;

    private static void Replace(MethodInfo method, MethodInfo substitute) =>
        RemappedIntrinsics.AddRemapping(method, (ref InvocationContext call) => call.Method = substitute);

    private static IEnumerable<Type> KernelStructs()
    {
        Type[] own = typeof(Visits).Assembly.GetTypes();
        Type wave = own.Single(typeof(IWave<SingleLane>).IsAssignableFrom);
        foreach (Type type in typeof(SingleLane).Assembly.GetTypes().Concat(own))
        {
            if (!type.IsValueType || type.IsByRefLike)
                continue;
            if (!type.IsGenericTypeDefinition)
                yield return type;
            else if (type.GetGenericArguments() is [{ Name: "TLane" }])
                yield return type.MakeGenericType(typeof(SingleLane));
            else if (type.GetGenericArguments() is [{ Name: "TWave" or "TScene" }, { Name: "TLane" }])
                yield return type.MakeGenericType(wave, typeof(SingleLane));
        }
    }
}

using System.Reflection;
using System.Runtime.CompilerServices;
using ILGPU.Frontend;
using ILGPU.Frontend.Intrinsic;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Lanes;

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
        foreach (Type type in new[] { typeof(byte), typeof(ThreadMemory), typeof(SampleKernel.VisitStacks) })
            Replace(addressOf.MakeGenericMethod(type), firstByte.MakeGenericMethod(type));
        MethodInfo skipInit = Method(typeof(Unsafe), nameof(Unsafe.SkipInit)), leaveAlone = Method(typeof(Substitutes), nameof(LeaveAlone));
        foreach (Type type in KernelStructs())
            Replace(skipInit.MakeGenericMethod(type), leaveAlone.MakeGenericMethod(type));
    }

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

    private static MethodInfo Method(Type type, string name) => type.GetMethod(name)!;

    private static void Replace(MethodInfo method, MethodInfo substitute) =>
        RemappedIntrinsics.AddRemapping(method, (ref InvocationContext call) => call.Method = substitute);

    private static IEnumerable<Type> KernelStructs()
    {
        foreach (Type type in typeof(SingleLane).Assembly.GetTypes())
        {
            if (!type.IsValueType || type.IsByRefLike)
                continue;
            if (!type.IsGenericTypeDefinition)
                yield return type;
            else if (type.GetGenericArguments() is [{ Name: "TLane" }])
                yield return type.MakeGenericType(typeof(SingleLane));
        }
    }
}

using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.IR.Types;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Compiling;

/// <summary>
/// Gives a driver its kernels. Their text is kept on disk, which spares ILGPU's work and, being the same text each time, lets the
/// driver find its own in its cache.
/// </summary>
internal sealed class KernelLoader(DiskCache cache)
{
    public static KernelLoader OfUser { get; } = new(new DiskCache(DiskCache.UserFolder(), ".kernel"));

    /// <summary>Stands between the text and the driver, for tests of a driver that refuses it.</summary>
    public Func<string, string> Edit { get; init; } = text => text;

    /// <summary>The emulator runs the kernels' own IL, and throws away what ILGPU makes of it.</summary>
    public static Context CreateContext() => Context.Create(builder =>
        builder.DebugSymbols(DebugSymbolsMode.Disabled).Optimize(OptimizationLevel.O0).Inlining(InliningMode.Disabled));

    /// <exception cref="DeviceException">The driver refuses a kernel. The message has its log.</exception>
    public ILGPU.Runtime.Kernel[] Load(Accelerator accelerator, MethodInfo[] entries, FeatureSet features)
    {
        EntryPointDescription[] described = Array.ConvertAll(entries, KernelCompiler.Describe);
        if (accelerator.AcceleratorType == AcceleratorType.CPU)
            return Array.ConvertAll(described, entry => accelerator.LoadKernel(accelerator.GetBackend().Compile(entry, default)));
        KernelTarget target = accelerator is CLAccelerator openCl
            ? KernelTarget.OpenCl(openCl.Capabilities, openCl.Vendor, openCl.CLStdVersion)
            : KernelTarget.Cuda(((CudaAccelerator)accelerator).Architecture, ((CudaAccelerator)accelerator).InstructionSet);
        return [.. TextsOf(target, entries, features).Select((text, index) => Load(accelerator, described[index], Edit(text)))];
    }

    public string[] TextsOf(KernelTarget target, MethodInfo[] entries, FeatureSet features)
    {
        string key = $"1 {KernelCompiler.Build}\n{target.Name}\n{string.Join(' ', entries.Select(entry => entry.Name))}\n{features}";
        if (cache.Read(key) is { } kept)
            return Encoding.UTF8.GetString(kept).Split('\0');
        string[] texts = KernelCompiler.Compile(target, entries, features);
        cache.Write(key, Encoding.UTF8.GetBytes(string.Join('\0', texts)));
        return texts;
    }

    private static ILGPU.Runtime.Kernel Load(Accelerator accelerator, EntryPointDescription entry, string text)
    {
        Context context = accelerator.Context;
        const int FieldsOfView = 2;
        CompiledKernel kernel = accelerator is CLAccelerator openCl
            ? new CLCompiledKernel(
                context, new SeparateViewEntryPoint(entry, default, default, TypesOf(context), FieldsOfView),
                null, text, openCl.CLStdVersion)
            : NewPtxKernel(context, new EntryPoint(entry, default, default), null, text);
        try
        {
            return accelerator.LoadKernel(kernel);
        }
        catch (AcceleratorException refusal)
        {
            string reason = refusal is CLException { Error: var code } ? code.ToString() : refusal.Message;
            throw new DeviceException($"{reason}. The driver's log:\n{LogOf(accelerator, entry.Name, text)?.TrimEnd('\0', '\n')}");
        }
    }

    /// <summary>ILGPU drops the log of a kernel that it loads itself, so the driver is asked again.</summary>
    private static string? LogOf(Accelerator accelerator, string name, string text)
    {
        string? log;
        if (accelerator is CLAccelerator openCl)
            CLKernel.LoadKernel(openCl, name, text, openCl.CLStdVersion, out _, out _, out log);
        else
            CudaAPI.CurrentAPI.LoadModule(out _, text, out log);
        return log;
    }

    // ILGPU has no public way to make a kernel from text.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    internal static extern PTXCompiledKernel NewPtxKernel(Context context, EntryPoint entry, CompiledKernel.KernelInfo? info, string text);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_TypeContext")]
    private static extern IRTypeContext TypesOf(Context context);
}

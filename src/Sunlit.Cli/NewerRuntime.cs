using System.Collections;
using System.Runtime.InteropServices;
using Sunlit.Rendering.Denoising.Intel;

namespace Sunlit.Cli;

/// <summary>
/// An Open Image Denoise from conda needs the C++ runtime that lies beside it, but .NET has loaded the system's before any code of ours
/// runs, and a process can have only one. So the process starts itself again, with the newer one loaded first.
/// </summary>
internal static class NewerRuntime
{
    private const string Preload = "LD_PRELOAD";
    private const string Library = "libstdc++.so.6";

    /// <summary>Returns if there is no need, or no way. The denoiser then says for itself that it does not start.</summary>
    public static void RestartIfNeeded(string[] arguments)
    {
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(OidnLibrary.Variable) is { Length: > 0 } place)
            Restart(place, arguments);
    }

    private static void Restart(string place, string[] arguments)
    {
        // Sunflow's scenes are denoised only on request.
        bool mayBeUsed = arguments.Any(word => word.StartsWith("--denoise", StringComparison.Ordinal))
            || !arguments.Any(word => Path.GetExtension(word) is ".sc" or ".sca" or ".scb");
        string folder = Directory.Exists(place) ? place : Path.GetDirectoryName(place) ?? "";
        string? runtime = Array.Find([Path.Combine(folder, Library), Path.Combine(folder, "lib", Library)], File.Exists);
        string earlier = Environment.GetEnvironmentVariable(Preload) ?? "";

        // The loader would split a path at a space or a colon.
        if (!mayBeUsed || runtime is null || earlier.Contains(Library, StringComparison.Ordinal)
            || Path.GetFullPath(runtime).AsSpan().ContainsAny(' ', ':'))
        {
            return;
        }

        IDictionary variables = Environment.GetEnvironmentVariables();
        variables[Preload] = $"{Path.GetFullPath(runtime)} {earlier}".TrimEnd();
        string[] words = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];
        _ = Execute(
            Marshal.StringToCoTaskMemUTF8(Environment.ProcessPath),
            Native(words),
            Native(variables.Keys.Cast<string>().Select(name => $"{name}={variables[name]}")));
    }

    private static nint[] Native(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];

    [DllImport("libc", EntryPoint = "execve")]
    private static extern int Execute(nint program, nint[] arguments, nint[] environment);
}

namespace Sunlit.Bench.Programs;

/// <summary>Debian's Sunflow, through the launcher in <c>bench/sunflow</c>.</summary>
internal sealed class SunflowProgram(string launcher, string folder)
{
    /// <summary>The launcher's first run compiles it, which must not be timed.</summary>
    public static SunflowProgram Find(string folder)
    {
        const int SceneNotFound = 1;
        string launcher = Checkout.PathTo("bench", "sunflow", "sunflow");
        if (!OperatingSystem.IsLinux() || ChildProcess.Run("sh", [launcher, "absent.sc"], folder).Status != SceneNotFound)
            throw new NotInstalledException("Sunflow is not installed (on Debian: libsunflow-java and default-jdk-headless)");
        return new SunflowProgram(launcher, folder);
    }

    /// <summary>The seconds of one whole process, or null if it made no picture: Sunflow's status does not always tell.</summary>
    public double? TryRender(string picture, string scene, params string[] flags)
    {
        File.Delete(picture);
        ChildProcess run = ChildProcess.Run("sh", [launcher, .. flags, "-o", picture, scene], folder);
        return run.Status == 0 && File.Exists(picture) ? run.Seconds : null;
    }

    public double Render(string picture, string scene, params string[] flags) =>
        TryRender(picture, scene, flags) ?? throw new MeasurementException($"Sunflow made no picture of {Path.GetFileName(scene)}");
}

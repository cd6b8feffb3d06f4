using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering.Compiling;

/// <summary>What every part of the scene compiler works with.</summary>
internal sealed class Compilation(Scene scene, RenderSettings settings, FrameCache cache, Workers workers, TableStore tables)
{
    /// <summary>Code chooses its sample counts too late for the net of sample points to be made to fit them.</summary>
    public const int MostPluginSamples = 1024;

    private readonly List<Diagnostic> _errors = [];
    private readonly HashSet<Diagnostic> _warned = [];

    public Scene Scene => scene;
    public RenderSettings Settings => settings;
    public FrameCache Cache => cache;
    public Workers Workers => workers;
    public TableStore Tables => tables;

    /// <summary>The users' code that kernels call, by its number.</summary>
    public List<SceneElement> Plugins { get; } = [];

    /// <summary>The most samples that anything takes at one point.</summary>
    public int MostSamples { get; private set; } = 1;

    /// <summary>
    /// A count that the kernels will round to a power of two. Anti-aliasing samples are stratified together, which makes up for
    /// rounding down; a pixel with only one would be noisier than Sunflow's, so there a loss of over an eighth is rounded up.
    /// </summary>
    public int Samples(long count)
    {
        int samples = ExactSamples(count), rounded = 1 << SampleCount.Doublings(samples);
        if (scene.Options is { AaMax: <= 0, SamplesInForce: 1 } && rounded < 0.875 * samples)
            samples = Math.Max(samples, 2 * rounded);
        Reserve(samples);
        return samples;
    }

    /// <summary>One of the scene's sample counts, at the quality asked for.</summary>
    public int ExactSamples(long count)
    {
        double scaled = settings.Quality switch { Quality.Draft => count / 4.0, Quality.High => count * 4.0, _ => count };
        return count <= 0 ? 0 : (int)Math.Clamp(scaled, 1, int.MaxValue);
    }

    /// <summary>Makes sure that the net of sample points will be this long.</summary>
    public void Reserve(int samples) => MostSamples = Math.Max(MostSamples, samples);

    public int AddPlugin(SceneElement plugin)
    {
        Reserve(MostPluginSamples);
        Plugins.Add(plugin);
        return Plugins.Count - 1;
    }

    public void Warn(string message, SourceLocation location = default)
    {
        var warning = Diagnostic.Warning(message, location);
        lock (_warned)
        {
            if (_warned.Add(warning))
                settings.Report?.Invoke(warning);
        }
    }

    /// <summary>An error that ends the render once all have been found, or a warning if the render is to keep going.</summary>
    public void Fail(string message, SourceLocation location)
    {
        if (settings.KeepGoing)
            Warn(message, location);
        else
            _errors.Add(Diagnostic.Error(message, location));
    }

    public void ThrowIfFailed()
    {
        if (_errors.Count > 0)
            throw new SceneException([.. _errors.Distinct()]);
    }
}

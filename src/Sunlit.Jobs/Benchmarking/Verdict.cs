namespace Sunlit.Jobs.Benchmarking;

internal enum Verdict
{
    Within,
    Regressed,

    /// <summary>Shown to explain a change, but too short or too noisy to fail a build.</summary>
    NotGated,
}

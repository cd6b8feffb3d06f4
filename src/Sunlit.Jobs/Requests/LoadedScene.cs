using Sunlit.Scenes;

namespace Sunlit.Jobs.Requests;

/// <summary>A scene with the flags applied.</summary>
/// <param name="Files">Every file that it was read from.</param>
/// <param name="Time">How long the reading took.</param>
internal sealed record LoadedScene(string Path, Scene Scene, IReadOnlyList<string> Files, TimeSpan Time)
{
    /// <summary>What was looked for in vain, and would make it another scene by turning up.</summary>
    public IReadOnlyList<string> Absent { get; init; } = [];

    /// <summary>Whether a model in it was posed for this frame, so that another frame needs another load.</summary>
    public bool HasMovingModel { get; init; }
}

namespace Sunlit.Scenes.Studio;

/// <summary>What the user has chosen of a scene's surroundings.</summary>
internal sealed record StudioOptions
{
    /// <summary>A picture's path, or a built-in sky's name. Null leaves the scene its own.</summary>
    public string? Sky { get; init; }
}

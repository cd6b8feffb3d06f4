namespace Sunlit.Scenes.Loading;

internal enum StudioFloor
{
    Shadow,
    Solid,
    None,
}

/// <summary>What the user has chosen of a scene's surroundings, and of the view of a model. Null is the default.</summary>
internal sealed record StudioOptions
{
    /// <summary>A picture's path, or the name of a built-in sky.</summary>
    public string? Sky { get; init; }

    /// <summary>In degrees, counter-clockwise as seen from above.</summary>
    public float? SkyTurn { get; init; }

    public float? SkyStrength { get; init; }

    public Vec3? Up { get; init; }

    /// <summary>
    /// Lights a model but leaves it where it is, with no floor and no camera but its own: for light that goes back into it.
    /// </summary>
    public bool OnlyLights { get; init; }

    /// <summary>In degrees, from the model's front towards its right in the picture, and above the horizon.</summary>
    public (float Azimuth, float Elevation)? View { get; init; }

    /// <summary>In degrees, along the picture's longer side.</summary>
    public float? FieldOfView { get; init; }

    public StudioFloor? Floor { get; init; }

    /// <summary>The picture's width over its height.</summary>
    public float? Aspect { get; init; }

    /// <summary>Whether the camera will circle the model, which must then fit from every side.</summary>
    public bool Turns { get; init; }
}

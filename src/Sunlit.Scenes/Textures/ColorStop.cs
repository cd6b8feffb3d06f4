namespace Sunlit.Scenes.Textures;

/// <summary>An entry of a colour map, at a position from 0 to 1.</summary>
public readonly record struct ColorStop(Rgb Color, float Position);

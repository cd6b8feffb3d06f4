namespace Sunlit.Scenes.Textures;

/// <summary>A colour that varies over a surface.</summary>
public abstract record Texture : SceneElement;

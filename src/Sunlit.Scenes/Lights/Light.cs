namespace Sunlit.Scenes.Lights;

/// <summary>A source of light, in world space. Colours may be negative, which removes light.</summary>
public abstract record Light : SceneElement;

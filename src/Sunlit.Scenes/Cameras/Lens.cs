namespace Sunlit.Scenes.Cameras;

/// <summary>Turns a place in the picture into a ray in camera space.</summary>
public abstract record Lens : SceneElement;

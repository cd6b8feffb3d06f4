namespace Sunlit.Scenes.Shapes;

/// <summary>The unit sphere.</summary>
public sealed record Sphere : Shape;

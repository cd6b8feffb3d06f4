namespace Sunlit.Scenes.Shapes;

/// <summary>The quartic x⁴ + y⁴ + z⁴ − x² − y² − z² + ⅜ = 0.</summary>
public sealed record BanchoffSurface : Shape;

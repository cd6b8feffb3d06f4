namespace Sunlit.Scenes.Shapes;

/// <summary>Of radius 1 about the z axis, from −1 to 1, without caps.</summary>
public sealed record Cylinder : Shape;

namespace Sunlit.Scenes.Shapes;

/// <summary>Geometry in object space. It is invisible until an <see cref="Instance"/> places it.</summary>
public abstract record Shape : SceneElement;

/// <summary>A plug-in that builds a shape from its parameters. A loaded scene holds what it built, in its place.</summary>
public abstract record ShapeGenerator : Shape
{
    public abstract Shape Generate();
}

/// <summary>The unit sphere.</summary>
public sealed record Sphere : Shape;

/// <summary>Of radius 1 about the z axis, from −1 to 1, without caps.</summary>
public sealed record Cylinder : Shape;

/// <summary>The quartic x⁴ + y⁴ + z⁴ − x² − y² − z² + ⅜ = 0.</summary>
public sealed record BanchoffSurface : Shape;

/// <summary>The geometry <c>background</c> of scene files. The binder turns its instance into <see cref="Scene.Background"/>.</summary>
internal sealed record Backdrop : Shape;

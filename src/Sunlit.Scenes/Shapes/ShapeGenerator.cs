namespace Sunlit.Scenes.Shapes;

/// <summary>A plug-in that builds a shape from its parameters. A loaded scene holds what it built, in its place.</summary>
public abstract record ShapeGenerator : Shape
{
    public abstract Shape Generate();
}

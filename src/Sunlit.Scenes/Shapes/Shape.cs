namespace Sunlit.Scenes.Shapes;

/// <summary>Geometry in object space. It is invisible until an <see cref="Instance"/> places it.</summary>
public abstract record Shape : SceneElement
{
    /// <summary>A plug-in made it.</summary>
    internal bool IsGenerated { get; init; }
}

namespace Sunlit.Scenes.Shapes;

/// <summary>The geometry <c>background</c> of scene files. The binder turns its instance into <see cref="Scene.Background"/>.</summary>
internal sealed record Backdrop : Shape;

using Sunlit.Kernels.Shapes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <param name="source">The shape after any tessellation.</param>
internal sealed class CompiledShape(Shape source)
{
    public ShapeData Data;

    public Shape Source => source;
    public Bounds Bounds { get; set; } = Bounds.Empty;
    public int Uses { get; set; }
    public bool Moves { get; set; }

    /// <summary>Its instances are copied into the world-space tree, and it has no tree of its own.</summary>
    public bool IsInWorldTree { get; set; }
}

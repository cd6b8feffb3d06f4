using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <param name="source">The shape after any tessellation.</param>
internal sealed class CompiledShape(Shape source, ShapeCompiler compiler, Compilation compilation)
{
    public ShapeData Data = compiler.Data(compilation);

    public Shape Source => source;
    public IBoxSource? Primitives { get; } = compiler.Primitives;
    public Bounds Bounds { get; set; } = compiler.Bounds;
    public int Uses { get; set; }
    public bool Moves { get; set; }

    /// <summary>How its first instance is placed.</summary>
    public Transform FirstUse { get; init; }

    /// <summary>Its instances are copied into the world-space tree, and it has no tree of its own.</summary>
    public bool IsInWorldTree { get; set; }

    /// <summary>Boxes from the top of its tree, if it has one of its own.</summary>
    public List<Bounds>? Cover { get; set; }
}

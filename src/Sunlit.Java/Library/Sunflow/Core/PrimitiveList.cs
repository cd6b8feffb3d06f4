using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Library.Sunflow.Core;

/// <summary>One of the built-in shapes, as a type and its parameters. Code cannot intersect rays itself.</summary>
internal abstract class PrimitiveList : BuiltIn
{
    private protected PrimitiveList(string type)
        : base(StatementKind.Geometry, type) { }

    public BoundingBox getWorldBounds(Matrix4? toWorld)
    {
        var box =
            new BoundingBox(Values.TryGetValue("points", out Value points) ? Bounds.Of(points.Triples) : Bounds.Around(Vec3.Zero, 1f));
        return toWorld?.transform(box) ?? box;
    }

    /// <summary>Works out the parameters that come from the code's own methods.</summary>
    internal virtual PrimitiveList Complete() => this;
}

using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Library.Sunflow.Core;

/// <summary>One of the built-in shapes, as a type and its parameters. Code cannot intersect rays itself.</summary>
internal abstract class PrimitiveList : RenderObject
{
    private protected PrimitiveList(string type) => Type = type;

    internal string Type { get; }
    internal Dictionary<string, Value> Values { get; } = [];

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        foreach ((string name, Value value) in parameters.Values)
            Values[name] = value;
        return true;
    }

    public BoundingBox getWorldBounds(Matrix4? toWorld)
    {
        var box =
            new BoundingBox(Values.TryGetValue("points", out Value points) ? Bounds.Of(points.Triples) : Bounds.Around(Vec3.Zero, 1f));
        return toWorld?.transform(box) ?? box;
    }
}

using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Scenes;
using Value = Sunlit.Scenes.Statements.Value;

namespace Sunlit.Java.Library.Sunflow.Primitives;

/// <summary>Sunflow asks <c>inside</c> as each ray goes. Here every cell is asked once, beforehand.</summary>
internal abstract class CubeGrid : PrimitiveList
{
    private (int X, int Y, int Z) _cells = (1, 1, 1);

    public CubeGrid()
        : base("cube_grid") { }

    public abstract bool inside(int x, int y, int z);

    public BoundingBox getBounds() => getWorldBounds(null);

    public override bool update(ParameterList parameters, SunflowAPI api)
    {
        int Side(string name, int present) => (Values[name] = Value.Of(parameters.getInt(name, present))).Whole;
        _cells = (Side("resolutionX", _cells.X), Side("resolutionY", _cells.Y), Side("resolutionZ", _cells.Z));
        return true;
    }

    internal override PrimitiveList Complete()
    {
        // A grid that is too large or empty is refused when it is bound.
        if (Math.Min(_cells.X, Math.Min(_cells.Y, _cells.Z)) < 1 || (double)_cells.X * _cells.Y * _cells.Z > Limits.Elements)
            return this;
        int[] solid = new int[_cells.X * _cells.Y * _cells.Z];
        for (int cell = 0; cell < solid.Length; cell++)
            solid[cell] = inside(cell % _cells.X, cell / _cells.X % _cells.Y, cell / (_cells.X * _cells.Y)) ? 1 : 0;
        Values["cells"] = Value.Of(solid);
        return this;
    }
}

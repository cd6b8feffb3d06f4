using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A cube grid over −1…1 with 3 to the power of <see cref="Depth"/> cells a side.</summary>
public sealed record MengerSponge : Shape
{
    public int Depth { get; init; } = 3;

    /// <summary>A cell is empty if, in some base-3 digit, at least two of its indices have a 1.</summary>
    public static bool IsSolid(int x, int y, int z)
    {
        for (; x > 0 || y > 0 || z > 0; x /= 3, y /= 3, z /= 3)
        {
            if (x % 3 % 2 + y % 3 % 2 + z % 3 % 2 >= 2)
                return false;
        }
        return true;
    }

    public override MengerSponge Bind(Parameters parameters) =>
        this with { Depth = parameters.Whole("depth", Depth, "Generations of holes.", new(0, 5), "depth|level") };
}

using Sunlit.Kernels.Shapes;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>The round, still spheres of a scene that has few. Testing them all costs less than walking a tree to one of them.</summary>
internal sealed class WorldBalls
{
    private const int Most = 16;

    // Axes whose products are this near to those of a true ball's differ from them by rounding alone.
    private const float Roundness = 5e-7f;

    private readonly List<WorldBall> _balls = [];

    public void Offer(in Motion motion, int instance)
    {
        if (_balls.Count <= Most && !motion.IsMoving && IsRound(motion.First))
            _balls.Add(new WorldBall(motion.First.Origin, motion.First.X.Length, instance));
    }

    public WorldBall[] ToArray() => _balls.Count <= Most ? [.. _balls] : [];

    private static bool IsRound(in Transform toWorld)
    {
        float square = toWorld.X.LengthSquared;
        Vec3 stretch = new(toWorld.Y.LengthSquared - square, toWorld.Z.LengthSquared - square, 0f);
        Vec3 shear = new(Vec3.Dot(toWorld.X, toWorld.Y), Vec3.Dot(toWorld.Y, toWorld.Z), Vec3.Dot(toWorld.Z, toWorld.X));
        return float.IsNormal(square) && Math.Max(stretch.LargestMagnitude, shear.LargestMagnitude) <= Roundness * square;
    }
}

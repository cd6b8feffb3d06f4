using Sunlit.Kernels.Shapes;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling.Geometry;

internal static class InstanceBounds
{
    private const int StepsBetweenKeys = 8;

    // Of a blend of two keys, as a share of their distance from the origin.
    private const float Rounding = 1e-6f;

    /// <summary>The world-space box of a shape over its whole motion.</summary>
    public static Bounds Of(CompiledShape shape, in Motion motion) =>
        motion.IsMoving ? During(shape, motion, motion.StartTime, motion.EndTime) : At(shape, motion.First);

    /// <summary>The box of a moving shape between two times.</summary>
    public static Bounds During(CompiledShape shape, Motion motion, float from, float to)
    {
        int spans = motion.KeyCount - 1;
        double Position(float time) => Math.Clamp(((double)time - motion.StartTime) / (motion.EndTime - motion.StartTime), 0, 1) * spans;
        double first = Position(from), last = Position(to);
        Bounds bounds = Bounds.Empty;
        for (int key = Math.Min((int)first, spans - 1); key < spans && key <= last && !shape.Bounds.IsEmpty; key++)
        {
            float start = (float)Math.Max(first - key, 0), end = (float)Math.Min(last - key, 1);
            bounds = bounds.Including(Between(shape, motion[key], motion[key + 1], start, end));
        }
        return bounds;
    }

    /// <summary>A turned box has a much bigger box than the turned shape has, so the parts of the shape are turned one by one.</summary>
    public static Bounds Tight(CompiledShape shape, in Motion motion, in Bounds loose)
    {
        Transform toWorld = motion.First;
        if (motion.IsMoving || shape.Cover is null || toWorld is { X: { Y: 0f, Z: 0f }, Y: { X: 0f, Z: 0f }, Z: { X: 0f, Y: 0f } })
            return loose;
        Bounds bounds = Bounds.Empty;
        foreach (Bounds part in shape.Cover)
            bounds = bounds.Including(part.Transformed(toWorld));
        return bounds;
    }

    /// <summary>From one share of the way between two keys to another.</summary>
    private static Bounds Between(CompiledShape shape, in Transform key, in Transform nextKey, float start, float end)
    {
        if (key.X == nextKey.X && key.Y == nextKey.Y && key.Z == nextKey.Z)
        {
            Bounds path = At(shape, Transform.Mix(key, nextKey, start)).Including(At(shape, Transform.Mix(key, nextKey, end)));
            return path.Grown(Rounding * Math.Max(key.Origin.LargestMagnitude, nextKey.Origin.LargestMagnitude));
        }

        // Blending inverses makes a turning shape swell between its keys, along a curve. The margin covers its bulge between steps.
        key.TryInvert(out Transform from);
        nextKey.TryInvert(out Transform to);
        Bounds bounds = Bounds.Empty, last = Bounds.Empty;
        for (int step = 0, steps = 1 + (int)((end - start) * (StepsBetweenKeys - 0.5f)); step <= steps; step++)
        {
            if (!Transform.Mix(from, to, start + (end - start) * step / steps).TryInvert(out Transform toWorld))
                continue;
            Bounds next = At(shape, toWorld);
            last = last.IsEmpty ? next : last;
            bounds = bounds.Including(
                next.Including(last).Grown(0.25f * Math.Max((next.Min - last.Min).Length, (next.Max - last.Max).Length)));
            last = next;
        }
        return bounds;
    }

    private static Bounds At(CompiledShape shape, in Transform toWorld)
    {
        if (shape.Data.Kind is not (ShapeKind.Sphere or ShapeKind.Sphereflake or ShapeKind.Julia))
            return shape.Bounds.Transformed(toWorld);

        // A turned ball's box is no bigger than it was.
        Vec3 half = new(
            new Vec3(toWorld.X.X, toWorld.Y.X, toWorld.Z.X).Length,
            new Vec3(toWorld.X.Y, toWorld.Y.Y, toWorld.Z.Y).Length,
            new Vec3(toWorld.X.Z, toWorld.Y.Z, toWorld.Z.Z).Length);
        return new Bounds(toWorld.Origin - half * shape.Bounds.Max.X, toWorld.Origin + half * shape.Bounds.Max.X);
    }
}

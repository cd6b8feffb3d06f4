using Sunlit.Kernels.Shapes;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling.Geometry;

internal static class InstanceBounds
{
    private const int StepsBetweenKeys = 8;

    /// <summary>The world-space box of a shape over its whole motion.</summary>
    public static Bounds Of(CompiledShape shape, in Motion motion)
    {
        Bounds bounds = At(shape, motion.First);
        if (!motion.IsMoving || bounds.IsEmpty)
            return bounds;

        // Blending inverses makes a turning shape swell between its keys, along a curve. The margin covers its bulge between steps.
        Bounds last = bounds;
        for (int key = 0; key + 1 < motion.KeyCount; key++)
        {
            motion[key].TryInvert(out Transform from);
            motion[key + 1].TryInvert(out Transform to);
            for (int step = 1; step <= StepsBetweenKeys; step++)
            {
                if (!Transform.Mix(from, to, (float)step / StepsBetweenKeys).TryInvert(out Transform toWorld))
                    continue;
                Bounds next = At(shape, toWorld);
                bounds = bounds.Including(
                    next.Including(last).Grown(0.25f * Math.Max((next.Min - last.Min).Length, (next.Max - last.Max).Length)));
                last = next;
            }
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

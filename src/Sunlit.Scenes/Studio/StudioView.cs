using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Studio;

/// <summary>Where a model stands and where it is seen from. It holds for every frame of a clip or a turntable.</summary>
/// <param name="Placement">From the model's coordinates to the world's.</param>
/// <param name="Bounds">Of the placed model, in all its poses.</param>
internal sealed record StudioView(StudioOptions Options, Transform Placement, Bounds Bounds, Camera Camera)
{
    public const float UsualAspect = 4f / 3f;

    private const float UsualFieldOfView = 30f;

    /// <summary>The share of the picture's width or height that the model fills.</summary>
    private const float Fill = 0.86f;

    /// <summary>What moves out between two of them stays within the margin.</summary>
    private const int Poses = 32;

    private const int MostPoints = 1 << 20;

    /// <summary>The elevation is more than half the vertical field of view, so that the horizon is not in the picture.</summary>
    private static (float Azimuth, float Elevation) UsualView => (35f, 20f);

    /// <summary>Null if the model has no size that can be shown.</summary>
    public static StudioView? Of(Model model, StudioOptions options, Vec3 up)
    {
        Bounds bounds = Bounds.Empty;
        foreach (Vec3 point in PointsOf(model))
            bounds = bounds.Including(point);
        float size = bounds.Size.LargestMagnitude;
        if (size is not (> 1e-15f and < 1e15f))
            return null;

        // A model keeps its own coordinates, unless they are so extreme that single precision would spoil its shadows.
        bool isOrdinary = size is > 1e-2f and < 1e5f && bounds.Center.LargestMagnitude < 20f * size;
        Transform placement = isOrdinary ? Transform.Identity : Transform.Scale(10f / size) * Transform.Translation(-bounds.Center);
        bounds = bounds.Transformed(placement);
        return new StudioView(options, placement, bounds, Aim(PointsOf(model).Select(placement.Point), bounds.Center, options, up));
    }

    /// <summary>Pushes each side of the view against the points; the eye is where the pair of sides that need more room meet.</summary>
    private static Camera Aim(IEnumerable<Vec3> points, Vec3 center, StudioOptions options, Vec3 up)
    {
        (float azimuth, float elevation) = options.View ?? UsualView;
        Transform view = Surroundings.Upright(up) * Transform.Rotation(Vec3.UnitY, azimuth) * Transform.Rotation(Vec3.UnitX, -elevation);
        float aspect = options.Aspect ?? UsualAspect;
        float halfWidth = MathF.Tan(Scalar.Radians((options.FieldOfView ?? UsualFieldOfView) / 2f)) * Math.Min(1f, aspect);
        float across = Fill * halfWidth, upwards = across / aspect;
        Vec3[] sides = [view.Z * across + view.X, view.Z * across - view.X, view.Z * upwards + view.Y, view.Z * upwards - view.Y, view.Z];
        float[] reach = Reach(points.Select(point => point - center), sides, options.Turns ? up : null);

        float distance = Math.Max(Math.Max((reach[0] + reach[1]) / (2f * across), (reach[2] + reach[3]) / (2f * upwards)), 1.1f * reach[4]);
        Vec3 eye = center + view.Vector(new Vec3((reach[0] - reach[1]) / 2f, (reach[2] - reach[3]) / 2f, distance));
        var lens = new PinholeLens { FieldOfView = 2f * float.RadiansToDegrees(MathF.Atan(halfWidth)), Aspect = aspect };
        return new Camera { Lens = lens, Motion = view with { Origin = eye }, Target = center, Up = up };
    }

    /// <summary>How far the points go along each direction; with an axis, how far the circles go that they make about it.</summary>
    private static float[] Reach(IEnumerable<Vec3> points, Vec3[] directions, Vec3? axis)
    {
        static Vec3 HeightAndRadius(Vec3 vector, Vec3 axis) => new(Vec3.Dot(vector, axis), Vec3.Cross(vector, axis).Length, 0f);
        if (axis is { } about)
        {
            points = points.Select(point => HeightAndRadius(point, about));
            directions = Array.ConvertAll(directions, direction => HeightAndRadius(direction, about));
        }
        float[] reach = Array.ConvertAll(directions, _ => float.MinValue);
        foreach (Vec3 point in points)
        {
            for (int side = 0; side < reach.Length; side++)
                reach[side] = Scalar.Max(reach[side], Vec3.Dot(point, directions[side]));
        }
        return reach;
    }

    private static IEnumerable<Vec3> PointsOf(Model model)
    {
        int steps = model.Posing is null ? 0 : Poses;
        for (int step = 0; step <= steps; step++)
        {
            Model posed = steps == 0 ? model : model.At((double)model.Outline.Duration * step / steps);
            IEqualityComparer<Shape> verySame = ReferenceEqualityComparer.Instance;
            foreach (IGrouping<Shape, Instance> sharing in posed.Instances.GroupBy(part => part.Shape, verySame))
            {
                Vec3[] points = PointsOf(sharing.Key);

                // Each tree of a forest is small in the picture, so its box will do.
                if (sharing.Count() is > 8 and int count && (long)count * points.Length > MostPoints / (steps + 1))
                    points = [.. Enumerable.Range(0, 8).Select(Bounds.Of(points).Corner)];
                foreach (Instance part in sharing)
                {
                    Transform transform = part.Motion.First;
                    foreach (Vec3 point in points)
                        yield return transform.Point(point);
                }
            }
        }
    }

    /// <summary>A stray point that no face uses must not shrink the model.</summary>
    private static Vec3[] PointsOf(Shape shape)
    {
        if (shape is Particles cloud)
            return [.. cloud.Centers];
        TriangleMesh mesh = (shape as FileMesh)?.Mesh ?? (TriangleMesh)shape;
        bool[] isUsed = new bool[mesh.Points.Length];
        foreach (int point in mesh.Indices)
            isUsed[point] = true;
        return [.. mesh.Points.Where((_, point) => isUsed[point])];
    }
}

using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>Makes a whole scene of a model alone: on a floor, softly lit, and seen from the front, the right and above.</summary>
internal static class ModelStudio
{
    private const int Width = 1024;
    private const int Height = 768;
    private const float FieldOfView = 30f;
    private const float TurnDegrees = 35f;

    /// <summary>More than half the vertical field of view, so that the horizon is never in the picture.</summary>
    private const float TiltDegrees = 24f;

    /// <summary>The share of the picture's width or height that the model fills.</summary>
    private const float Fill = 0.86f;

    private static PhongShader Clay =>
        new() { Name = "clay", Diffuse = new Rgb(0.62f, 0.27f, 0.13f), Specular = Rgb.Grey(0.05f), Power = 40f, Samples = 0 };

    /// <summary>A model with a camera is shown as it stands. Gives null after reporting an error.</summary>
    public static Scene? Stage(Model model, string path, double? seconds, Action<Diagnostic> report)
    {
        Model posed = model.At(seconds);
        if (posed.Camera is { Lens: FramedLens lens })
        {
            var options = new RenderOptions { Width = Width, Height = (int)MathF.Round(Width / lens.Aspect), Gi = new PhysicalGi() };
            return new Scene { Options = options, Camera = posed.Camera, Instances = posed.Instances, Lights = posed.Lights };
        }
        Bounds bounds = Bounds.Empty;
        foreach (Vec3 point in Corners(model))
            bounds = bounds.Including(point);
        if (bounds.Size.LargestMagnitude is > 1e-15f and < 1e15f)
            return Build(model, posed, bounds, path);
        string fault = model.Instances.IsEmpty ? "the model has no faces to show" : "the model has no size, or is too small or too large to show";
        report(Diagnostic.Error(fault, new SourceLocation(path)));
        return null;
    }

    private static IEnumerable<Vec3> Corners(Model model) => model.Instances.SelectMany(part =>
        ((FileMesh)part.Shape).Mesh.Indices.Select(point => part.Motion.First.Point(((FileMesh)part.Shape).Mesh.Points[point])));

    private static Scene Build(Model model, Model posed, Bounds bounds, string path)
    {
        // CAD programs, which write STL, have z up and the front towards −y.
        (Vec3 up, Vec3 front) = MeshFile.Extension(path) == ".stl" ? (Vec3.UnitZ, -Vec3.UnitY) : (Vec3.UnitY, Vec3.UnitZ);
        Vec3 facing = Transform.Rotation(up, TurnDegrees).Vector(front);
        Vec3 backwards = Transform.Rotation(Vec3.Cross(facing, up), TiltDegrees).Vector(facing);
        Transform placement = Placement(bounds);
        bounds = bounds.Transformed(placement);

        Shader clay = Clay;
        IEnumerable<Instance> parts = posed.Instances.Select(part => part with
        {
            Shaders = part.Shaders.IsEmpty ? [.. Enumerable.Repeat(clay, ((FileMesh)part.Shape).Mesh.FaceShaders.LastOrDefault() + 1)] : part.Shaders,
            Motion = placement * part.Motion.First,
        });

        // The gap keeps a flat underside from fighting with the floor.
        float drop = Vec3.Dot(bounds.Size, up) / 2f + 5e-4f * bounds.Size.LargestMagnitude;
        var floor = new Plane { Name = "studio.floor", Center = bounds.Center - up * drop, Normal = up };
        var paper = new DiffuseShader { Name = "studio.paper", Diffuse = new Rgb(0.55f, 0.56f, 0.58f) };
        var sky = new ImageLight { Name = "studio.light", Image = StudioSky.Create(), Center = -facing, Up = up, LowSamples = 1 };
        return new Scene
        {
            Options = new RenderOptions { Width = Width, Height = Height, AaMax = 2, Filter = "gaussian", Gi = new PathGi() },
            Camera = Framing(model, placement, bounds.Center, Frame.About(backwards, up), up),
            Instances = [.. parts, new Instance(floor, paper) { Name = "studio.floor.instance" }],
            Lights = [sky, .. posed.Lights],
        };
    }

    /// <summary>A model keeps its own coordinates, unless they are so extreme that single precision would spoil its shadows.</summary>
    private static Transform Placement(Bounds bounds)
    {
        float size = bounds.Size.LargestMagnitude;
        bool isOrdinary = size is > 1e-2f and < 1e5f && bounds.Center.LargestMagnitude < 20f * size;
        return isOrdinary ? Transform.Identity : Transform.Scale(10f / size) * Transform.Translation(-bounds.Center);
    }

    /// <summary>Pushes each side of the view against the model; the eye is where the pair of sides that need more room meet.</summary>
    private static Camera Framing(Model model, Transform placement, Vec3 centre, Frame view, Vec3 up)
    {
        const float Aspect = (float)Width / Height;
        float across = Fill * MathF.Tan(Scalar.Radians(FieldOfView / 2f)), upwards = across / Aspect;
        float right = float.MinValue, left = float.MinValue, top = float.MinValue, bottom = float.MinValue, nearest = float.MinValue;
        foreach (Vec3 point in Corners(model))
        {
            Vec3 local = view.ToLocal(placement.Point(point) - centre);
            right = Scalar.Max(right, local.Z * across + local.X);
            left = Scalar.Max(left, local.Z * across - local.X);
            top = Scalar.Max(top, local.Z * upwards + local.Y);
            bottom = Scalar.Max(bottom, local.Z * upwards - local.Y);
            nearest = Scalar.Max(nearest, local.Z);
        }
        float distance = Scalar.Max(Scalar.Max((right + left) / (2f * across), (top + bottom) / (2f * upwards)), 1.1f * nearest);
        Vec3 target = centre + view.ToWorld(new Vec3((right - left) / 2f, (top - bottom) / 2f, 0f));
        return Camera.LookAt(target + view.W * distance, target, up, new PinholeLens { FieldOfView = FieldOfView, Aspect = Aspect });
    }
}

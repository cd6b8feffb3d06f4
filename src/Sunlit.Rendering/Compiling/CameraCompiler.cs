using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Compiling;

internal static class CameraCompiler
{
    public static CameraData Compile(Scene scene, List<Transform> motionKeys)
    {
        if (scene.Camera is not { } camera)
            return new CameraData { ToWorld = Transform.Identity };
        return LensOf(scene).Data with
        {
            ToWorld = camera.Motion.First,
            Motion = AddKeys(camera.Motion, motionKeys, key => key),
            NearClip = camera.NearClip,
            ShutterOpen = camera.ShutterOpen,
            Exposure = scene.Options.Sampler == Sampler.Fast ? 0f : Math.Max(0f, camera.ShutterClose - camera.ShutterOpen),
        };
    }

    /// <summary>The angle that a pixel covers at the middle of the picture.</summary>
    public static float PixelAngle(Scene scene) => LensOf(scene).Span / scene.Options.Width;

    public static MotionData AddKeys(in Motion motion, List<Transform> keys, Func<Transform, Transform> convert)
    {
        if (!motion.IsMoving)
            return default;
        var data =
            new MotionData(keys.Count, motion.KeyCount, motion.StartTime, (motion.KeyCount - 1) / (motion.EndTime - motion.StartTime));
        for (int key = 0; key < motion.KeyCount; key++)
            keys.Add(convert(motion[key]));
        return data;
    }

    private static CompiledLens LensOf(Scene scene)
    {
        float width = scene.Options.Width, height = scene.Options.Height;
        return scene.Camera?.Lens switch
        {
            IsometricLens lens => Framed(LensKind.Isometric, lens, scene),
            ThinLens lens => Thin(lens, Framed(LensKind.ThinLens, lens, scene)),
            SphericalLens =>
                new(LensKind.Spherical, new(0.25f, 0.5f * (height - 1f) / height), new(1f / width, -0.5f / height), Scalar.TwoPi),
            FisheyeLens => new(LensKind.Fisheye, new(-1f, -1f), new(2f / width, 2f / height), 2f),
            FramedLens lens => Framed(LensKind.Pinhole, lens, scene),

            // A plug-in aims its rays on the host, as LensProbes.
            CustomLens or null => new(default, 2f),
            var lens => throw new SceneException($"a lens of type {lens.GetType().Name} cannot be rendered", lens.Location),
        };
    }

    /// <summary>Sunflow spreads the field of view over one pixel less than the picture has. glTF does not.</summary>
    private static CompiledLens Framed(LensKind kind, FramedLens lens, Scene scene)
    {
        float halfWidth = MathF.Tan(Scalar.Radians(0.5f * lens.FieldOfView)), halfHeight = halfWidth / lens.Aspect;
        bool keepsHeight = scene.Camera!.KeepsHeight;
        float width = scene.Options.Width, height = scene.Options.Height, shortfall = keepsHeight ? 0f : 1f;
        halfWidth = keepsHeight ? halfHeight * width / height : halfWidth;
        var scale = new Vec2(2f * halfWidth / Math.Max(1f, width - shortfall), 2f * halfHeight / Math.Max(1f, height - shortfall));
        return new(kind, new Vec2(lens.ShiftX - halfWidth, lens.ShiftY - halfHeight), scale, 2f * halfWidth);
    }

    private static CompiledLens Thin(ThinLens lens, CompiledLens frame) => frame with
    {
        Data = frame.Data with
        {
            FocusDistance = lens.FocusDistance,
            ApertureRadius = lens.Radius,
            ApertureSides = lens.Sides,
            ApertureTurn = lens.Rotation / 360f,
        },
    };

    /// <summary>All that the host must know of one lens.</summary>
    /// <param name="Span">The angle that the picture's width would cover, at the scale of its middle.</param>
    private readonly record struct CompiledLens(CameraData Data, float Span)
    {
        public CompiledLens(LensKind kind, Vec2 origin, Vec2 scale, float span)
            : this(new CameraData { Lens = kind, FilmOrigin = origin, FilmScale = scale }, span)
        {
        }
    }
}

using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Shapes;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Compiling;

internal static class CameraCompiler
{
    public static CameraData Compile(Scene scene, List<Transform> motionKeys)
    {
        if (scene.Camera is not { } camera)
            return new CameraData { ToWorld = Transform.Identity };
        var data = new CameraData
        {
            ToWorld = camera.Motion.First,
            Motion = AddKeys(camera.Motion, motionKeys, key => key),
            ShutterOpen = camera.ShutterOpen,
            Exposure = scene.Options.Sampler == Sampler.Fast ? 0f : Math.Max(0f, camera.ShutterClose - camera.ShutterOpen),
        };
        float width = scene.Options.Width, height = scene.Options.Height;
        switch (camera.Lens)
        {
            case SphericalLens:
                data.Lens = LensKind.Spherical;
                data.FilmOrigin = new Vec2(0.25f, 0.5f * (height - 1f) / height);
                data.FilmScale = new Vec2(1f / width, -0.5f / height);
                break;
            case FisheyeLens:
                data.Lens = LensKind.Fisheye;
                data.FilmOrigin = new Vec2(-1f, -1f);
                data.FilmScale = new Vec2(2f / width, 2f / height);
                break;
            case FramedLens lens:
                Frame(lens, width, height, ref data);
                break;
        }
        return data;
    }

    /// <summary>The angle that a pixel covers at the middle of the picture.</summary>
    public static float PixelAngle(Scene scene) => scene.Camera?.Lens switch
    {
        FramedLens lens => 2f * HalfWidth(lens),
        SphericalLens => Scalar.TwoPi,
        _ => 2f,
    } / scene.Options.Width;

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

    private static float HalfWidth(FramedLens lens) => MathF.Tan(Scalar.Radians(0.5f * lens.FieldOfView));

    /// <summary>Sunflow spreads the field of view over one pixel less than the picture has.</summary>
    private static void Frame(FramedLens lens, float width, float height, ref CameraData data)
    {
        float halfWidth = HalfWidth(lens), halfHeight = halfWidth / lens.Aspect;
        data.FilmOrigin = new Vec2(lens.ShiftX - halfWidth, lens.ShiftY - halfHeight);
        data.FilmScale = new Vec2(2f * halfWidth / Math.Max(1f, width - 1f), 2f * halfHeight / Math.Max(1f, height - 1f));
        data.Lens = lens is IsometricLens ? LensKind.Isometric : LensKind.Pinhole;
        if (lens is not ThinLens thin)
            return;
        data.Lens = LensKind.ThinLens;
        data.FocusDistance = thin.FocusDistance;
        data.ApertureRadius = thin.Radius;
        data.ApertureSides = thin.Sides;
        data.ApertureTurn = thin.Rotation / 360f;
    }
}

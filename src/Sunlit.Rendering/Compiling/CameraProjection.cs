using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling;

/// <summary>The way back from the scene to the raster, through the middle of the lens, for the camera as it stands at one time.</summary>
internal sealed class CameraProjection
{
    private readonly CameraData _camera;
    private readonly Transform _toCamera;
    private readonly Vec2 _size;

    private CameraProjection(Scene scene, Transform toCamera) =>
        (_camera, _toCamera, _size) = (CameraCompiler.Compile(scene, []), toCamera, new Vec2(scene.Options.Width, scene.Options.Height));

    /// <summary>Null if there is no camera, or if only a plug-in knows its lens.</summary>
    public static CameraProjection? Of(Scene scene, float time) =>
        scene.Camera is { Lens: not CustomLens } camera && camera.Motion.At(time).TryInvert(out Transform toCamera)
            ? new CameraProjection(scene, toCamera)
            : null;

    /// <summary>
    /// How far, in pixels with y upwards, a point moves to where another camera sees another. Zero if either is out of sight.
    /// </summary>
    /// <param name="isDirection">They are infinitely far away.</param>
    public Vec2 StepTo(CameraProjection later, Vec3 from, Vec3 to, bool isDirection)
    {
        Vec2 step = later.Raster(to, isDirection) - Raster(from, isDirection);
        if (_camera.Lens == LensKind.Spherical)
            step = new Vec2(MathF.IEEERemainder(step.X, _size.X), step.Y);
        return float.IsFinite(step.X + step.Y) ? step : default;
    }

    /// <summary>OpenEXR's camera looks down +z, and its screen runs from 0 at the top left to 1 at the bottom right.</summary>
    public IEnumerable<PictureAttribute> Attributes()
    {
        static Vector4 Row(Vec3 row, float last) => new(row.X, row.Y, -row.Z, last);
        var view = Matrix4x4.Create(Row(_toCamera.X, 0), Row(_toCamera.Y, 0), Row(_toCamera.Z, 0), Row(_toCamera.Origin, 1));
        yield return PictureAttribute.Of("worldToCamera", view);
        if (_camera.Lens is LensKind.Spherical or LensKind.Fisheye)
            yield break;

        float across = 1 / (_camera.FilmScale.X * _size.X), down = -1 / (_camera.FilmScale.Y * _size.Y);
        var center = new Vector4(-_camera.FilmOrigin.X * across, 1 - _camera.FilmOrigin.Y * down, 0, 1);
        (Vector4 depth, Vector4 constant) = _camera.Lens == LensKind.Isometric
            ? (Vector4.UnitZ, center)
            : (center + Vector4.UnitZ, -Vector4.UnitZ * Math.Max(_camera.NearClip, 1e-3f));
        var lens = Matrix4x4.Create(Vector4.UnitX * across, Vector4.UnitY * down, depth, constant);
        yield return PictureAttribute.Of("worldToNDC", view * lens);
        if (_camera.Lens == LensKind.ThinLens)
            yield return PictureAttribute.Of("focus", "float", _camera.FocusDistance);
    }

    /// <summary>The inverse of <see cref="Camera.Aim"/>; not a number where the lens cannot see.</summary>
    private Vec2 Raster(Vec3 point, bool isDirection)
    {
        Vec3 seen = isDirection ? _toCamera.Vector(point) : _toCamera.Point(point), way = seen.Normalized();
        Vec2 film = _camera.Lens switch
        {
            LensKind.Spherical => new Vec2(MathF.Atan2(way.Z, way.X), MathF.Acos(Math.Clamp(way.Y, -1f, 1f))) * (1 / Scalar.TwoPi),
            LensKind.Isometric when !isDirection => new Vec2(seen.X, seen.Y),
            LensKind.Fisheye when seen.Z <= 0 => new Vec2(way.X, way.Y),
            LensKind.Pinhole or LensKind.ThinLens when seen.Z < 0 => new Vec2(seen.X, seen.Y) * (-1 / seen.Z),
            _ => new Vec2(float.NaN, float.NaN),
        };
        return new Vec2((film.X - _camera.FilmOrigin.X) / _camera.FilmScale.X, (film.Y - _camera.FilmOrigin.Y) / _camera.FilmScale.Y);
    }
}

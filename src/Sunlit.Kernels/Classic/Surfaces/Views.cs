using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Surfaces;

internal static class Views
{
    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(TScene scene, View view, in SurfacePoint point, ref Surface surface)
        where TScene : struct, ISceneView
    {
        float facing = MathF.Abs(Vec3.Dot(point.Direction, point.Normal));
        switch (view)
        {
            case View.Facing:
                surface.Emission = Rgb.Grey(facing);
                break;
            case View.Normals:
                Vec3 half = point.Normal * (point.IsInside ? -0.5f : 0.5f);
                surface.Emission = new Rgb(half.X + 0.5f, half.Y + 0.5f, half.Z + 0.5f);
                break;
            case View.Uvs:
                surface.Emission = new Rgb(point.Uv.X, point.Uv.Y, 0f);
                break;
            case View.Primitives:
                surface.Emission = PrimitiveColor(point.Hit.Primitive % 6) * facing;
                break;
            case View.Instances:
                surface.Emission = IdentityColor(scene.At(scene.Geometry.Instances, point.Hit.Instance).Identity) * facing;
                break;
            case View.GlobalMap:
                surface.Emission = GlobalMap.Radiance(scene, point.Position, point.Normal);
                break;
            default:
                surface.Diffuse = Rgb.White;
                surface.Sources = view == View.Irradiance ? LightSources.Indirect : LightSources.Caustic;
                break;
        }
    }

    /// <summary>Red, green, blue, yellow, cyan, magenta.</summary>
    public static Rgb PrimitiveColor(int index) => new(0b101001 >> index & 1, 0b011010 >> index & 1, 0b110100 >> index & 1);

    public static Rgb IdentityColor(uint identity) =>
        new Rgb((int)(identity & 255), (int)(identity >> 8 & 255), (int)(identity >> 16 & 255)) * (0.9f / 255f) + Rgb.Grey(0.1f);
}

using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Physical.Tracing;

/// <summary>Answers the physical engine's calls for users' textures and lights, by their numbers.</summary>
internal sealed class PathPlugins(IReadOnlyList<SceneElement> plugins) : IPathPlugins
{
    public Rgb Color(int number, in SurfacePoint point, Vec2 uv) =>
        ((CustomTexture)plugins[number]).ColorAt(new SurfaceHit(point with { Uv = uv })) is var color && float.IsFinite(color.Mean)
            ? color
            : Rgb.Black;

    public Rgb Light(int number, Vec3 position, Vec2 random, out Vec3 direction, out float distance)
    {
        LightSample sample = ((CustomLight)plugins[number]).Sample(position, random);
        bool shines = sample is { Direction: { IsFinite: true, LengthSquared: > 0f }, Distance: > 0f };
        direction = shines ? sample.Direction.Normalized() : Vec3.UnitZ;
        distance = shines ? Math.Min(sample.Distance * 0.9999f, Scalar.Unlimited) : 0f;
        return shines ? sample.Irradiance : Rgb.Black;
    }
}

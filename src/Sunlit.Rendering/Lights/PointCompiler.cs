using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class PointCompiler(PointLight light) : ILightCompiler
{
    public Instance? Surface(FrameCache cache) => null;

    public void AddTo(LightTables tables)
    {
        var data = new LightData { Kind = LightKind.Point, Position = light.Center, Color = light.Power / (4f * Scalar.Pi) };
        if (light.Range > 0f)
            tables.Sampled.Add(data with { Kind = LightKind.Spot, Second = new Vec3(1f, 1f / light.Range, 0f) });
        else
            tables.Points.Add(data);
    }

    public void AddTo(PathLights lights) => lights.Emitters.AddPoint(light.Center, light.Power / (4f * Scalar.Pi), light.Range);

    /// <summary>Sunflow's directions are not uniform: they crowd towards ±z, and scenes are tuned to that.</summary>
    public PhotonSource Photons(float lift, Bounds scene) => new(light.Power.Luminance, (_, aim) =>
    {
        Vec3 even = Warp.Sphere(aim);
        return new Emission(light.Center, new Vec3(0.5f * even.X, 0.5f * even.Y, even.Z).NormalizedOr(Vec3.UnitZ), light.Power);
    });
}

using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class DistantCompiler(DistantLight light) : ILightCompiler
{
    private readonly Vec3 _way = light.Direction.NormalizedOr(-Vec3.UnitZ);

    public Instance? Surface(FrameCache cache) => null;

    public void AddTo(LightTables tables) =>
        tables.Sampled.Add(new LightData { Kind = LightKind.Sun, First = -_way, Color = light.Irradiance });

    public void AddTo(PathLights lights) => lights.AddDistant(-light.Direction, light.Irradiance);

    /// <summary>Those of a beam that just covers the scene.</summary>
    public PhotonSource? Photons(float lift, Bounds scene)
    {
        float radius = 0.5f * scene.Size.Length + lift;
        var beam = new DirectionalLight { Source = scene.Center - _way * radius, Direction = _way, Radius = radius };
        return scene.IsEmpty ? null : new BeamCompiler(beam with { Radiance = light.Irradiance }).Photons(lift, scene);
    }
}

using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class BeamCompiler(DirectionalLight light) : ILightCompiler
{
    private readonly Vec3 _way = light.Direction.NormalizedOr(-Vec3.UnitZ);

    public Instance? Surface(FrameCache cache) => null;

    public void AddTo(LightTables tables) => tables.Sampled.Add(
        new LightData { Kind = LightKind.Beam, Position = light.Source, First = -_way, Radius = light.Radius, Color = light.Radiance });

    public void AddTo(PathLights lights)
    {
        if (light.Radius > 0f)
            lights.AddDistant(-light.Direction, light.Radiance, light.Source, light.Radius);
    }

    public PhotonSource Photons(float lift, Bounds scene)
    {
        Rgb power = light.Radiance * (Scalar.Pi * light.Radius * light.Radius);
        var frame = Frame.About(_way);
        return new PhotonSource(power.Luminance, (_, square) =>
        {
            Vec2 place = Warp.Disc(square) * light.Radius;
            return new Emission(light.Source + frame.U * place.X + frame.V * place.Y, frame.W, power);
        });
    }
}

using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Lights;

internal sealed class BallCompiler(SphereLight light) : ILightCompiler
{
    public Instance? Surface(FrameCache cache) => light.Radius > 0f
        ? new Instance(new Sphere(), new LampShader(light.Radiance))
        {
            Motion = Transform.Translation(light.Center) * Transform.Scale(light.Radius),
        }
        : null;

    public void AddTo(LightTables tables)
    {
        var data = new LightData { Kind = LightKind.Sphere, Position = light.Center, Radius = light.Radius, Color = light.Radiance };
        if (light is { Samples: > 0, Radius: > 0f })
            tables.Spheres.Add(data with { Doublings = tables.Doublings(light.Samples) });
    }

    public void AddTo(PathLights lights) { }

    public PhotonSource Photons(float lift, Bounds scene)
    {
        Rgb power = light.Radiance * (4f * Scalar.Pi * Scalar.Pi * light.Radius * light.Radius);
        return new PhotonSource(power.Luminance, (place, aim) =>
            Emission.From(light.Center + Warp.Sphere(place) * light.Radius, Frame.About(Warp.Sphere(place)), aim, power, lift));
    }
}

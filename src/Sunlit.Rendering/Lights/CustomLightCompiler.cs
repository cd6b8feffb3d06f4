using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Lights;

internal sealed class CustomLightCompiler(CustomLight light) : ILightCompiler
{
    public Instance? Surface(FrameCache cache) => light.Glow is { } glow ? new Instance(glow.Shape, new LampShader(glow.Radiance)) : null;

    public void AddTo(LightTables tables) => tables.Sampled.Add(new LightData
    {
        Kind = LightKind.Plugin,
        FirstMember = tables.Compilation.AddPlugin(light),
        Doublings = light.Samples > 1 ? tables.Doublings(light.Samples) : 0,
    });

    public void AddTo(PathLights lights)
    {
        if (light.Glow is null)
            lights.AddPlugin(light);
    }

    public PhotonSource? Photons(float lift, Bounds scene) => light is LuminaireLight lamp
        ? new(lamp.Fitting.Flux.Luminance, (_, aim) => new Emission(lamp.Fitting.Center, lamp.Emit(aim).Direction, lamp.Emit(aim).Power))
        : light.Photons is not { } photons ? null
        : new(photons.Power.Luminance, (place, aim) => photons.Emit(place, aim) is ({ IsFinite: true } origin, { IsFinite: true } direction)
            ? new Emission(origin, direction.NormalizedOr(Vec3.UnitZ), photons.Power)
            : new Emission(Vec3.Zero, Vec3.UnitZ, Rgb.Black));
}

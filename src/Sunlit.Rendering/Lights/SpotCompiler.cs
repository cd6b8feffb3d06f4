using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class SpotCompiler(SpotLight light) : ILightCompiler
{
    private readonly Vec3 _axis = light.Direction.NormalizedOr(-Vec3.UnitZ);
    private readonly float _rim = MathF.Cos(Scalar.Radians(light.OuterAngle));

    /// <summary>How fast the light rises with the cosine, from the rim inwards. The least width is that of glTF's own formula.</summary>
    private float Steepness => 1f / Math.Max(MathF.Cos(Scalar.Radians(light.InnerAngle)) - _rim, 0.001f);

    public Instance? Surface(FrameCache cache) => null;

    public void AddTo(LightTables tables) => tables.Sampled.Add(new LightData
    {
        Kind = LightKind.Spot,
        Position = light.Center,
        Color = light.Intensity,
        First = -_axis * Steepness,
        Second = new Vec3(-_rim * Steepness, light.Range > 0f ? 1f / light.Range : 0f, 0f),
    });

    public void AddTo(PathLights lights) =>
        lights.Emitters.AddPoint(light.Center, light.Intensity, light.Range, _axis, MathF.Cos(Scalar.Radians(light.InnerAngle)), _rim);

    public PhotonSource Photons(float lift, Bounds scene)
    {
        Rgb power = light.Intensity * (Scalar.TwoPi * (1f - _rim));
        return new PhotonSource(power.Luminance, (_, aim) =>
        {
            float cosine = _rim + (1f - _rim) * aim.Y, fade = Scalar.Saturate((cosine - _rim) * Steepness);
            Vec2 aside = Warp.Circle(aim.X) * Scalar.SqrtOrZero(1f - cosine * cosine);
            return new Emission(light.Center, Frame.About(_axis).ToWorld(new Vec3(aside.X, aside.Y, cosine)), power * (fade * fade));
        });
    }
}

using Sunlit.Kernels.Sampling;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Plugins;

/// <summary>A luminaire lights a picture as a user's light does, under either engine.</summary>
internal sealed record LuminaireLight(Luminaire Fitting) : CustomLight
{
    private readonly Frame _axes = Fitting.Axes();

    public override LightPhotons? Photons => null;

    public override LightSample Sample(Vec3 position, Vec2 random)
    {
        Vec3 towards = Fitting.Center - position;
        return new LightSample(towards, towards.Length, Intensity(-towards.Normalized()) / towards.LengthSquared);
    }

    /// <summary>A photon, whose power is all the light's if it shone every way as it does that way.</summary>
    public (Vec3 Direction, Rgb Power) Emit(Vec2 aim) => (Warp.Sphere(aim), Intensity(Warp.Sphere(aim)) * (4f * Scalar.Pi));

    private Rgb Intensity(Vec3 direction) => Fitting.Flux * Fitting.Photometry!.Density(_axes.ToLocal(direction));
}

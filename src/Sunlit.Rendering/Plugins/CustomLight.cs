using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Plugins;

/// <summary>A light of your own. It says what arrives at a point, and the renderer finds the shadows.</summary>
public abstract record CustomLight : Light
{
    /// <summary>How many samples a point takes. One is enough for sharp shadows.</summary>
    public virtual int Samples => 1;

    /// <summary>What the camera and mirrors see of it: a shape in world space, and the radiance of its front.</summary>
    public virtual (Shape Shape, Rgb Radiance)? Glow => null;

    /// <summary>Null if it sends none, and so makes no caustics and no virtual lights.</summary>
    public abstract LightPhotons? Photons { get; }

    /// <summary>Called for every sample, from several threads at once.</summary>
    /// <param name="position">The point to be lit.</param>
    /// <param name="random">Two numbers in [0, 1), evenly spread over the point's samples.</param>
    public abstract LightSample Sample(Vec3 position, Vec2 random);
}

/// <summary>Light from one direction.</summary>
/// <param name="Direction">Towards the light, of any length.</param>
/// <param name="Distance">How far away the light is. It may be infinite.</param>
/// <param name="Irradiance">On a surface that is square to the direction, if all the light came that way.</param>
public readonly record struct LightSample(Vec3 Direction, float Distance, Rgb Irradiance);

/// <summary>How a light sends out photons.</summary>
/// <param name="Power">All that the light gives off.</param>
/// <param name="Emit">Starts a photon, from one point of the unit square for its place and one for its direction.</param>
public sealed record LightPhotons(Rgb Power, Func<Vec2, Vec2, (Vec3 Origin, Vec3 Direction)> Emit);

using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Rays;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class GlassShader : Shader
{
    private Color _color = Color.white();
    private Color _absorptionColor = new(0.5f);
    private float _absorptionDistance;
    private float _eta = 1.3f;

    private Rgb Absorption => _absorptionDistance > 0f ? (Rgb.White - _absorptionColor.Value) / _absorptionDistance : Rgb.Black;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _color = parameters.getColor("color", _color);
        _eta = Math.Max(parameters.getFloat("eta", _eta), 1e-3f);
        _absorptionDistance = parameters.getFloat("absorption.distance", parameters.getFloat("absorbtion.distance", _absorptionDistance));
        _absorptionColor = parameters.getColor("absorption.color", parameters.getColor("absorbtion.color", _absorptionColor));
        return true;
    }

    public virtual Color getRadiance(ShadingState state)
    {
        if (!state.includeSpecular())
            return Color.black();
        state.faceforward();
        SurfacePoint point = state.Here;
        Surface glass = default;
        Glass.Describe(_eta, _color.Value, Absorption, point, ref glass);
        Rgb through = glass.Refraction.IsBlack
            ? Rgb.Black
            : state.traceRefraction(new Ray(point.Position, glass.RefractionDirection), 0).Value;
        Rgb mirrored = glass.Mirror.IsBlack ? Rgb.Black : state.traceReflection(new Ray(point.Position, point.MirrorDirection), 0).Value;
        return new Color(glass.Refraction * through + glass.Mirror * mirrored);
    }

    /// <summary>Photons reflect as they would head on, whatever their angle.</summary>
    public virtual void scatterPhoton(ShadingState state, Color power)
    {
        state.faceforward();
        SurfacePoint point = state.Here;
        float chance = _color.getAverage(), roulette = (float)state.getRandom(0, 0, 1);
        bool reflects = roulette < chance * Glass.Reflectance(_eta, 1f);
        if (roulette >= chance || (reflects && point.IsInside))
            return;
        power.mul(new Color(_color.Value / chance * Glass.Transmittance(Absorption, point)));
        if (!reflects && Glass.Refract(_eta, point, out Vec3 direction, out _))
            state.traceRefractionPhoton(new Ray(point.Position, direction), power);
        else
            state.traceReflectionPhoton(new Ray(point.Position, point.MirrorDirection), power);
    }
}

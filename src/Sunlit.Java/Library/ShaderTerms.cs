using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Java.Library;

/// <summary>What the built-in shaders that code can wrap have in common.</summary>
internal static class ShaderTerms
{
    /// <summary>Turns two random numbers into a direction of reflection.</summary>
    public delegate Vec3 Lobe(in SurfacePoint point, Vec2 square);

    public static Lobe Phong(float power) =>
        (in SurfacePoint point, Vec2 square) => Frame.About(point.MirrorDirection).ToWorld(Warp.PhongLobe(square, power));

    public static Lobe Ward(Vec2 roughness) => (in SurfacePoint point, Vec2 square) =>
    {
        Vec3 half = new Frame(point.U, point.V, point.Normal).ToWorld(Warp.WardHalfVector(square, roughness));
        return point.Direction - half * (2f * Vec3.Dot(half, point.Direction));
    };

    public static Texture? FindTexture(this ParameterList parameters, string name, SunflowAPI api) =>
        parameters.getString(name, null) is { Length: > 0 } file
            ? TextureCache.getTexture(api.resolveTextureFilename(file), isLinear: false)
            : null;

    public static Color At(this Texture texture, ShadingState state) => texture.getPixel(state.getUV().x, state.getUV().y);

    public static ShadingState Lit(this ShadingState state)
    {
        state.faceforward();
        state.initLightSamples();
        state.initCausticSamples();
        return state;
    }

    /// <summary>With Schlick's rise towards white at grazing angles.</summary>
    public static Color Mirror(this ShadingState state, Color headOn) =>
        Color.blend(headOn, Color.WHITE, MathF.Pow(1f - state.getCosND(), 5f))
        .mul(state.traceReflection(new Ray(state.getPoint().Value, state.Here.MirrorDirection), 0));

    /// <summary>Stores a photon, and sends it one way by roulette on the colours' means.</summary>
    /// <param name="lobe">Null for a mirror.</param>
    public static void Scatter(this ShadingState state, Color power, Color diffuse, Color specular, Lobe? lobe)
    {
        state.faceforward();
        SurfacePoint point = state.Here;
        if (!diffuse.isBlack())
            state.storePhoton(state.getRay().getDirection(), power, diffuse);
        float roulette = (float)state.getRandom(0, 0, 1);
        var square = new Vec2((float)state.getRandom(0, 2, 1), (float)state.getRandom(0, 3, 1));
        if (roulette < diffuse.getAverage())
        {
            var ray = new Ray(point.Position, Frame.About(point.Normal).ToWorld(Warp.CosineHemisphere(square)));
            state.traceDiffusePhoton(ray, power.mul(diffuse).mul(1f / diffuse.getAverage()));
        }
        else if (roulette < diffuse.getAverage() + specular.getAverage())
        {
            var ray = new Ray(point.Position, lobe?.Invoke(point, square) ?? point.MirrorDirection);
            state.traceReflectionPhoton(ray, power.mul(specular).mul(1f / specular.getAverage()));
        }
    }
}

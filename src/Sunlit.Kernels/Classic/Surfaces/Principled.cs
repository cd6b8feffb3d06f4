using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>The Sunflow surface that is nearest to glTF's material: Lambert under a Phong lobe or a mirror, and sharp refraction.</summary>
internal static class Principled
{
    // A narrow lobe sparkles under a large lamp. So from the first roughness down to the second, a mirror takes its place.
    private const float NarrowestLobe = 0.25f;
    private const float AllMirror = 0.1f;

    // Rays that are few and random would speckle what lies around a glow that is not sampled as a light.
    private const float BrightestGathered = 4f;

    private const float CoatFacing = 0.04f;

    /// <param name="seesLamps">False for the rays whose share of the lights is already counted by sampling them.</param>
    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(
        TScene scene, in NearestSurfaceData data, in SurfacePoint point, bool seesLamps, ref Surface surface)
        where TScene : struct, ITextureView
    {
        Row vertex = MeshAttributes.Color(scene, point.Hit);
        float alpha = Coverage(scene, data, point, vertex.W);
        if (alpha > 0f)
        {
            Rgb color = data.BaseColor.At(scene, point) * vertex.Color;
            if ((data.Traits & PrincipledTraits.Unlit) != 0)
                surface.Emission = color * alpha;
            else
                Layer(scene, data, point, color, alpha, ref surface);
            if ((seesLamps || (data.Traits & PrincipledTraits.SampledAsLight) == 0)
                && !(point.IsInside && (data.Traits & PrincipledTraits.OneSided) != 0))
            {
                Rgb glow = data.Emission.At(scene, point) * alpha;
                surface.Emission += seesLamps ? glow : glow * (BrightestGathered / Scalar.Max(glow.Largest, BrightestGathered));
            }
        }
        surface.Hole = 1f - alpha;
    }

    /// <summary>What a shadow ray keeps: all of itself in a hole, and its tint through a thin sheet.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Transparency<TScene>(TScene scene, in NearestSurfaceData data, in SurfacePoint point)
        where TScene : struct, ITextureView
    {
        if (data.Transmission.IsBlack || (data.Traits & PrincipledTraits.Solid) != 0)
            return Rgb.Grey(1f - Coverage(scene, data, point, MeshAttributes.Color(scene, point.Hit).W));
        Surface surface = default;
        Describe(scene, data, point, seesLamps: false, ref surface);
        return surface.Refraction + Rgb.Grey(surface.Hole);
    }

    /// <summary>Turns the shading normal by the normal map, in the mesh's own tangents if it has them.</summary>
    [MethodImpl(Inline.Never)]
    public static void Bend<TScene>(TScene scene, in NearestSurfaceData data, ref SurfacePoint point) where TScene : struct, ITextureView
    {
        Rgb texel = data.Normal.At(scene, point);
        Row tangent = MeshAttributes.Tangent(scene, point.Hit);
        Vec3 alongU = point.U, alongV = point.V;
        if (tangent.Vector.LengthSquared > 0f)
        {
            Transform toObject = scene.At(scene.Geometry.Instances, point.Hit.Instance).ToObjectAt(scene, point.Time);
            alongU = toObject.InverseVector(tangent.Vector).NormalizedOr(alongU);
            alongV = toObject.InverseVector(Vec3.Cross(point.ObjectNormal, tangent.Vector) * tangent.W).NormalizedOr(alongV);
        }
        float scale = point.IsInside ? -data.NormalScale : data.NormalScale;
        Vec3 aside = (alongU * (2f * texel.R - 1f) + alongV * (2f * texel.G - 1f)) * scale;
        point.Normal = (aside + point.Normal * Scalar.Max(2f * texel.B - 1f, 0f)).NormalizedOr(point.Normal);
        point.Cosine = Scalar.Saturate(-Vec3.Dot(point.Direction, point.Normal));
    }

    public static float Coverage<TScene>(TScene scene, in NearestSurfaceData data, in SurfacePoint point, float vertexAlpha)
        where TScene : struct, ITextureView
    {
        if ((data.Traits & (PrincipledTraits.Masked | PrincipledTraits.Blended)) == 0)
            return 1f;
        float alpha = Scalar.Saturate(data.Alpha.At(scene, point).G * vertexAlpha);
        return (data.Traits & PrincipledTraits.Blended) != 0 ? alpha : alpha >= data.AlphaCutoff ? 1f : 0f;
    }

    /// <param name="left">The share of the light that reaches the top layer.</param>
    [MethodImpl(Inline.Never)]
    private static void Layer<TScene>(
        TScene scene, in NearestSurfaceData data, in SurfacePoint point, Rgb color, float left, ref Surface surface)
        where TScene : struct, ITextureView
    {
        float metal = Share(scene, data.Metallic, point), roughness = Share(scene, data.Roughness, point);
        float strength = Share(scene, data.Specular, point), slant = 1f - point.Cosine, grazing = slant * slant * slant * slant * slant;
        float coat = left * Share(scene, data.Clearcoat, point) * (CoatFacing + (1f - CoatFacing) * grazing);
        left -= coat;

        // The facets of a rough surface do not all graze when it does.
        grazing *= 1f - roughness;
        Rgb layer = Rgb.Mix(Sky.CutOff(data.Facing.At(scene, point), 1f), Rgb.White, grazing) * strength;
        Rgb reflected = Rgb.Mix(layer, Rgb.Mix(color, Rgb.White, grazing), metal) * left;
        float sharp = Sharpness(roughness), sharpCoat = coat * Sharpness(data.ClearcoatRoughness);
        float width = Scalar.Max(roughness, NarrowestLobe), alpha = width * width;
        surface.Mirror = reflected * sharp + Rgb.Grey(sharpCoat);
        surface.Specular = reflected * (1f - sharp) + Rgb.Grey(coat - sharpCoat);
        surface.Lobe = surface.Specular.IsBlack ? LobeKind.None : LobeKind.Phong;

        // Blinn's exponent for GGX's width, over 4 since Phong's angle is twice the half vector's (Walter and others 2007).
        surface.LobeParameters = new Vec2(0.5f / (alpha * alpha) - 0.5f, 0f);

        left *= (1f - metal) * (1f - layer.Largest);
        float clear = left * Share(scene, data.Transmission, point), through = Share(scene, data.DiffuseTransmission, point);
        Rgb sheen = data.Sheen.At(scene, point) * (slant * slant * 0.5f);
        surface.Diffuse = (color * ((1f - through) * (1f - sheen.Largest)) + sheen) * (left - clear);
        surface.Transmitted = data.DiffuseTransmissionColor.At(scene, point) * ((left - clear) * through);
        if (clear > 0f)
            Transmit(data, point, color * clear, ref surface);
    }

    private static void Transmit(in NearestSurfaceData data, in SurfacePoint point, Rgb tint, ref Surface surface)
    {
        surface.IsSheet = (data.Traits & PrincipledTraits.Solid) == 0;
        surface.RefractionDirection = point.Direction;
        surface.Refraction = tint;
        if (surface.IsSheet)
            return;
        Rgb kept = Glass.Transmittance(data.Absorption, point);
        bool refracts = Glass.Refract(data.Ior, point, out surface.RefractionDirection, out _);
        surface.Refraction = refracts ? tint * kept : Rgb.Black;
        surface.Mirror = (refracts ? surface.Mirror : surface.Mirror + tint) * kept;
    }

    private static float Sharpness(float roughness) => Scalar.Saturate((NarrowestLobe - roughness) / (NarrowestLobe - AllMirror));

    private static float Share<TScene>(TScene scene, in ColorSource source, in SurfacePoint point) where TScene : struct, ITextureView =>
        Scalar.Saturate(source.At(scene, point).G);
}

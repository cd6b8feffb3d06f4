using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering.Classic.Photons;

/// <summary>
/// What becomes of a photon at a surface: it may land, and then goes one way or is absorbed, by roulette on the colours' means.
/// </summary>
internal static class PhotonScattering
{
    /// <summary>Gives true if the photon goes on, as <paramref name="ray"/>.</summary>
    public static bool Scatter(CpuDevice device, PhotonPass pass, in SurfacePoint point, ref PathRay ray, List<Landing> landings)
    {
        ref readonly ShaderData shader = ref device.At(device.Data.Shaders, ChooseShader(device, point, ray));
        if (shader.Kind is ShaderKind.Missing or ShaderKind.Diagnostic or ShaderKind.SubsurfaceVolume)
            return false;
        Shading.Describe(device, shader, point, seesLamps: false, out Surface surface);
        bool isPlugin = shader.Kind == ShaderKind.Plugin;
        if (isPlugin)
        {
            if (((IPhotonShaders)device.Plugins).Meet(shader.First, pass, point, ref ray, landings) is not { } described)
                return false;
            surface = described;
        }
        bool hasAnyTerm = isPlugin || shader.Kind == ShaderKind.Principled;
        if (!surface.Diffuse.IsBlack && (pass != PhotonPass.Caustic || !ray.Depth.IsStraight))
            landings.Add(new Landing(point.Position, point.Normal, ray.Direction, ray.Weight, surface.Diffuse, (int)ray.Index));
        if (pass == PhotonPass.Caustic && surface.Specular.IsBlack && !hasAnyTerm
            && shader.Kind is not (ShaderKind.Glass or ShaderKind.ThinGlass))
            return false;

        ray.Seed = Sequence.Hash(ray.Seed, Dimension.Bounce);
        float roulette = Sequence.Point(ray.Seed, ray.Index).X;
        DepthLimits limits = device.Data.Limits;
        ray.Origin = point.Above;
        if (shader.Kind == ShaderKind.Glass)
            return ThroughGlass(
                shader.Parameters.X,
                shader.Primary.At(device, point),
                shader.Secondary.At(device, point),
                limits,
                point,
                roulette,
                ref ray);
        if (Wins(surface.Diffuse, ref roulette, ref ray))
            return pass != PhotonPass.Caustic && Diffuse(point.Normal, limits, ref ray);
        if (Wins(surface.IsSheet ? surface.Mirror : surface.Specular, ref roulette, ref ray))
            return Reflect(surface, limits, point, ref ray);
        if (hasAnyTerm && Wins(surface.IsSheet ? surface.Specular : surface.Mirror, ref roulette, ref ray))
            return Reflect(default, limits, point, ref ray);
        ray.Origin = point.Below;
        if (surface.Hole > 0f && Wins(Rgb.Grey(surface.Hole), ref roulette, ref ray))
            return true;
        if (hasAnyTerm && !surface.IsSheet && Wins(surface.Refraction, ref roulette, ref ray))
        {
            (ray.Direction, ray.Depth) = (surface.RefractionDirection, ray.Depth.AfterRefraction);
            return ray.Depth.Refraction <= limits.Refraction;
        }
        if (Wins(surface.Transmitted, ref roulette, ref ray))
            return pass != PhotonPass.Caustic && Diffuse(-point.Normal, limits, ref ray);
        ray.Depth = ray.Depth.AfterSheet;
        return surface.IsSheet && Wins(surface.Refraction, ref roulette, ref ray) && ray.Depth.Sheets <= limits.Sheets;
    }

    /// <summary>Whether a hit's shader is only diffuse, which can be told for much less than where the hit is.</summary>
    public static bool IsMatte(CpuDevice device, in Hit hit) =>
        device.At(device.Data.Shaders, Locator.MaterialOf(device, hit).Shader) is { Kind: ShaderKind.Reflective, Secondary.IsBlack: true };

    private static int ChooseShader(CpuDevice device, in SurfacePoint point, in PathRay ray)
    {
        int routes = 1 << device.At(device.Data.Shaders, point.Shader).MixDepth, leaf = point.Shader;
        float roulette = routes > 1 ? Sequence.Point(Sequence.Hash(ray.Seed, Dimension.Choice), ray.Index).X : -1f;
        for (int route = 0; route < routes && roulette >= 0f; route++)
            roulette -= Shading.Unmix(device, point, route, out leaf);
        return leaf;
    }

    private static bool Wins(Rgb color, ref float roulette, ref PathRay ray)
    {
        float chance = color.Mean;
        if (roulette >= chance)
        {
            roulette -= Math.Max(chance, 0f);
            return false;
        }
        ray.Weight *= color / chance;
        return true;
    }

    private static Vec2 Square(in PathRay ray) => Sequence.Point(Sequence.Hash(ray.Seed, Dimension.Lights), ray.Index);

    private static bool Diffuse(Vec3 normal, DepthLimits limits, ref PathRay ray)
    {
        ray.Direction = Frame.About(normal).ToWorld(Warp.CosineHemisphere(Square(ray)));
        ray.Depth = ray.Depth.AfterDiffuse;
        return ray.Depth.Diffuse <= limits.Diffuse;
    }

    private static bool Reflect(in Surface surface, DepthLimits limits, in SurfacePoint point, ref PathRay ray)
    {
        ray.Direction = point.MirrorDirection;
        if (surface.Lobe == LobeKind.Phong)
        {
            ray.Direction = Frame.About(ray.Direction).ToWorld(Warp.PhongLobe(Square(ray), surface.LobeParameters.X));
        }
        else if (surface.Lobe == LobeKind.Ward)
        {
            Vec3 half = new Frame(point.U, point.V, point.Normal).ToWorld(Warp.WardHalfVector(Square(ray), surface.LobeParameters));
            ray.Direction = point.Direction - half * (2f * Vec3.Dot(half, point.Direction));
        }
        ray.Depth = ray.Depth.AfterMirror;
        return ray.Depth.Reflection <= limits.Reflection && Vec3.Dot(ray.Direction, point.Geometric) > 0f;
    }

    /// <summary>Photons reflect as they would head on, whatever their angle.</summary>
    private static bool ThroughGlass(
        float eta, Rgb tint, Rgb absorption, DepthLimits limits, in SurfacePoint point, float roulette, ref PathRay ray)
    {
        float reflectance = Glass.Reflectance(eta, 1f);
        if (Wins(tint * reflectance, ref roulette, ref ray))
            return !point.IsInside && Reflect(default, limits, point, ref ray);
        if (!Wins(tint * (1f - reflectance), ref roulette, ref ray))
            return false;
        ray.Weight *= Glass.Transmittance(absorption, point);
        if (!Glass.Refract(eta, point, out ray.Direction, out _))
            return Reflect(default, limits, point, ref ray);
        ray.Origin = point.Below;
        ray.Depth = ray.Depth.AfterRefraction;
        return ray.Depth.Refraction <= limits.Refraction;
    }
}

internal interface IPhotonShaders
{
    /// <summary>Gives the surface that a photon meets, or null if the plug-in shader has itself seen the photon to its end.</summary>
    Surface? Meet(int number, PhotonPass pass, in SurfacePoint point, ref PathRay photon, List<Landing> landings);
}

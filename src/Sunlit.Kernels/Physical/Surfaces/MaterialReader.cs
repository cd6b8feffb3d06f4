using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>Reads a material's parameters at a block of hits.</summary>
internal static class MaterialReader<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    /// <summary>All but <see cref="SurfaceLanes{TLane}.Ratio"/>, which is the path's to say.</summary>
    [MethodImpl(Inline.Never)]
    public static void Read(TScene scene, in PrincipledData material, ref Site<TLane> site, ref SurfaceLanes<TLane> surface)
    {
        surface.View = site.Hit.Path.Direction * -1f;
        surface.Geometric = site.Geometric.FlipSign(site.Facing);
        BaseColor(scene, material, ref site, out surface.BaseColor);
        Normal(scene, material.Normal, ref site, out surface.Normal);
        if (material.Has(Parts.Occlusion))
            Share(scene, material.Occlusion, ref site, out surface.Occlusion);
        if ((material.Parts & Parts.Scattering) == Parts.Diffuse)
            return;

        Share(scene, material.Metallic, ref site, out surface.Metallic);
        Share(scene, material.Roughness, ref site, out surface.Roughness);
        Share(scene, material.Specular, ref site, out surface.Specular);
        Color(scene, material.SpecularColor, ref site, out surface.SpecularColor);
        if (material.Has(Parts.Transmission | Parts.Coat | Parts.Sheen | Parts.Anisotropy | Parts.Iridescence))
            ReadRare(scene, material, ref site, ref surface);
    }

    [MethodImpl(Inline.Never)]
    public static void BaseColor(TScene scene, in PrincipledData material, ref Site<TLane> site, out RgbLanes<TLane> color)
    {
        Color(scene, material.BaseColor, ref site, out color);
        if (material.Has(Parts.VertexColors))
            color *= site.Color.Color;
        if (!material.Has(Parts.Unlit))
            Saturate(ref color);
    }

    /// <summary>How much of the surface is there.</summary>
    [MethodImpl(Inline.Never)]
    public static void Coverage(TScene scene, in PrincipledData material, ref Site<TLane> site, out TLane coverage)
    {
        Share(scene, material.Alpha, ref site, out coverage);
        if (material.Has(Parts.VertexColors))
            coverage *= site.Color.W;
        if (material.Has(Parts.Mask))
            coverage = TLane.Select(coverage >= material.AlphaCutoff, 1f, 0f);
    }

    [MethodImpl(Inline.Never)]
    public static void Color(TScene scene, in Input input, ref Site<TLane> site, out RgbLanes<TLane> color)
    {
        color = input.Source.Base;
        if (Features.Has(Feature.Images) && input.Image != 0)
        {
            Fetch(scene, input.Image, ref site);
            site.Texels.Color(input.Channel, out RgbLanes<TLane> texel);
            color += texel * (RgbLanes<TLane>)input.Source.Gain;
        }
        else if (Features.Has(Feature.Textures) && !input.IsConstant)
        {
            OneByOne(scene, input, ref site, ref color);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void ReadRare(TScene scene, in PrincipledData material, ref Site<TLane> site, ref SurfaceLanes<TLane> surface)
    {
        if (material.Has(Parts.Sheet | Parts.Solid))
            Share(scene, material.Transmission, ref site, out surface.Transmission);
        if (material.Has(Parts.Translucent))
        {
            Share(scene, material.DiffuseTransmission, ref site, out surface.DiffuseTransmission);
            Color(scene, material.DiffuseTransmissionColor, ref site, out surface.DiffuseTransmissionColor);
            Saturate(ref surface.DiffuseTransmissionColor);
        }

        if (material.Has(Parts.Coat))
        {
            Share(scene, material.Coat, ref site, out surface.Coat);
            Share(scene, material.CoatRoughness, ref site, out surface.CoatRoughness);
            Normal(scene, material.CoatNormal, ref site, out surface.CoatNormal);
        }

        if (material.Has(Parts.Sheen))
        {
            Color(scene, material.SheenColor, ref site, out surface.SheenColor);
            Saturate(ref surface.SheenColor);
            Share(scene, material.SheenRoughness, ref site, out surface.SheenRoughness);
        }

        if (material.Has(Parts.Anisotropy))
        {
            Share(scene, material.Anisotropy, ref site, out surface.Anisotropy);
            Grain(scene, material, ref site, out surface.Grain);
        }

        if (material.Has(Parts.Iridescence))
        {
            Share(scene, material.Iridescence, ref site, out surface.Iridescence);
            Number(scene, material.IridescenceThickness, ref site, out surface.IridescenceThickness);

            // A film of no thickness is no film.
            surface.Iridescence = TLane.Select(surface.IridescenceThickness > 0f, surface.Iridescence, 0f);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Grain(TScene scene, in PrincipledData material, ref Site<TLane> site, out Vec3Lanes<TLane> grain)
    {
        Color(scene, material.AnisotropyDirection, ref site, out RgbLanes<TLane> way);
        Vec2 turn = material.AnisotropyTurn;
        grain = (site.Tangent * (way.R * turn.X - way.G * turn.Y)).Plus(site.Bitangent, way.R * turn.Y + way.G * turn.X);
    }

    /// <summary>On the side that was hit.</summary>
    [MethodImpl(Inline.Never)]
    private static void Normal(TScene scene, in Input map, ref Site<TLane> site, out Vec3Lanes<TLane> normal)
    {
        normal = site.Normal;
        if (!map.IsConstant)
            Bend(scene, map, ref site, ref normal);
        normal = normal.FlipSign(site.Facing);
    }

    [MethodImpl(Inline.Never)]
    private static void Bend(TScene scene, in Input map, ref Site<TLane> site, ref Vec3Lanes<TLane> normal)
    {
        Color(scene, map, ref site, out RgbLanes<TLane> local);
        normal = (normal * TLane.Max(local.B, 1e-4f)).Plus(site.Tangent, local.R).Plus(site.Bitangent, local.G).Normalized();
    }

    [MethodImpl(Inline.Always)]
    private static void Share(TScene scene, in Input input, ref Site<TLane> site, out TLane share)
    {
        if (input.IsConstant)
            share = input.Source.Base.R;
        else
            VaryingShare(scene, input, ref site, out share);
    }

    [MethodImpl(Inline.Never)]
    private static void VaryingShare(TScene scene, in Input input, ref Site<TLane> site, out TLane share)
    {
        Number(scene, input, ref site, out share);
        share = TLane.Min(TLane.Max(share, 0f), 1f);
    }

    [MethodImpl(Inline.Never)]
    private static void Number(TScene scene, in Input input, ref Site<TLane> site, out TLane number)
    {
        if (Features.Has(Feature.Images) && input.Image != 0)
        {
            Fetch(scene, input.Image, ref site);
            site.Texels.Number(input.Channel, out TLane texel);
            number = TLane.MultiplyAdd(texel, input.Source.Gain.R, input.Source.Base.R);
            return;
        }

        Color(scene, input, ref site, out RgbLanes<TLane> color);
        number = color.Sum() * (1f / 3f);
    }

    [MethodImpl(Inline.Always)]
    private static void Saturate(ref RgbLanes<TLane> color) => color = new(
        TLane.Min(TLane.Max(color.R, 0f), 1f), TLane.Min(TLane.Max(color.G, 0f), 1f), TLane.Min(TLane.Max(color.B, 0f), 1f));

    [MethodImpl(Inline.Always)]
    private static void Fetch(TScene scene, int image, ref Site<TLane> site)
    {
        if (site.Texels.Image == image)
            return;

        if (scene.At(scene.Data.Images, image).UvSet == 0)
            ImageLookup<TScene, TLane>.Fetch(scene, image, site.TextureU, site.TextureV, out site.Texels);
        else
            ImageLookup<TScene, TLane>.Fetch(scene, image, site.SecondU, site.SecondV, out site.Texels);
    }

    [MethodImpl(Inline.Never)]
    private static void OneByOne(TScene scene, in Input input, ref Site<TLane> site, ref RgbLanes<TLane> color)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            SiteLocator<TScene, TLane>.Point(scene, ref site, lane, out SurfacePoint point);
            color.Set(lane, input.Source.At(scene, point));
        }
    }
}

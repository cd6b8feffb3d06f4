using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>
/// Stacks a material's lobes from the top down, each taking its albedo from the light that is left. What GGX loses by scattering only
/// once is given back, after Turquin, "Practical Multiple Scattering Compensation for Microfacet Models" (2019).
/// </summary>
internal struct Layering<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    private const float CoatReflectance = 0.04f;

    // Light samples serve the diffuse lobe well, and a highlight badly, so a faint highlight gets more than its share of paths.
    private const float HighlightBoost = 2f;

    private TLane _left;
    private TLane _roughness;
    private AlbedoPair<TLane> _white;
    private ThinFilm<TLane> _film;

    [MethodImpl(Inline.Never)]
    public static void Build(TScene scene, in PrincipledData material, in SurfaceLanes<TLane> surface, out Scatterer<TLane> lobes)
    {
        Unsafe.SkipInit(out lobes);
        Unsafe.SkipInit(out Layering<TScene, TLane> layers);
        lobes.Parts = material.Parts;
        if ((material.Parts & Parts.Scattering) == Parts.Diffuse)
        {
            FrameLanes<TLane>.About(surface.Normal, out lobes.Frame);
            lobes.Albedo = lobes.Diffuse.Color = surface.BaseColor;
            lobes.Diffuse.Share = 1f;
            return;
        }

        layers._left = 1f;
        lobes.Albedo = default;
        lobes.Diffuse.Share = lobes.Specular.Share = lobes.Translucent.Share = lobes.Sheet.Share = lobes.Solid.Share = lobes.Coat.Share =
            0f;
        layers.Orient(scene, surface, ref lobes);
        if (lobes.Has(Parts.Coat))
            layers.AddCoat(scene, surface, ref lobes);
        if (lobes.Has(Parts.Sheen))
            layers.AddSheen(scene, surface, ref lobes);
        if (lobes.Has(Parts.Iridescence))
            layers._film.Set(material.IridescenceIor, surface.IridescenceThickness, lobes.Facets.View.Z);
        layers.AddBase(scene, material.Ior, surface, ref lobes);
        Normalize(ref lobes);
    }

    /// <summary>Tilts a normal just enough that its mirror direction clears the true surface, so that no rim goes black.</summary>
    [MethodImpl(Inline.Never)]
    private static void Steady(in SurfaceLanes<TLane> surface, in Vec3Lanes<TLane> normal, out Vec3Lanes<TLane> steady)
    {
        TLane cosine = normal.Dot(surface.View), height = surface.Geometric.Dot(surface.View);
        TLane lack = TLane.Min(0.9f * height, 0.01f) - TLane.MultiplySubtract(cosine + cosine, normal.Dot(surface.Geometric), height);
        TLane tilts = (lack > 0f) | (cosine <= 0f);
        steady = normal;
        if (TLane.Any(tilts))
            Tilt(surface, cosine, TLane.Max(lack, 0f), tilts, ref steady);
    }

    [MethodImpl(Inline.Never)]
    private static void Tilt(in SurfaceLanes<TLane> surface, in TLane cosine, in TLane lack, in TLane tilts, ref Vec3Lanes<TLane> normal)
    {
        Vec3Lanes<TLane> mirrored = (normal * (cosine + cosine) - surface.View).Plus(surface.Geometric, lack).Normalized();
        normal = Vec3Lanes<TLane>.Select(tilts, (mirrored + surface.View).Plus(surface.Geometric, 1e-6f).Normalized(), normal);
    }

    [MethodImpl(Inline.Never)]
    private static void Face(in FrameLanes<TLane> frame, in Vec3Lanes<TLane> view, out Vec3Lanes<TLane> local)
    {
        local = frame.ToLocal(view);
        local.Z = TLane.Min(TLane.Max(local.Z, 1e-4f), 1f);
    }

    [MethodImpl(Inline.Never)]
    private static void AlongGrain(in Vec3Lanes<TLane> grain, ref FrameLanes<TLane> frame)
    {
        Vec3Lanes<TLane> across = frame.W.Cross(grain);
        frame.V = Vec3Lanes<TLane>.Select(across.Dot(across) > 1e-12f, across.Normalized(), frame.V);
        frame.U = frame.V.Cross(frame.W);
    }

    [MethodImpl(Inline.Never)]
    private static void Normalize(ref Scatterer<TLane> lobes)
    {
        TLane total = lobes.Diffuse.Share + lobes.Specular.Share + lobes.Translucent.Share + lobes.Sheet.Share + lobes.Solid.Share;
        TLane scale = 1f / TLane.Max(total + lobes.Coat.Share, 1e-20f);
        lobes.Diffuse.Share *= scale;
        lobes.Specular.Share *= scale;
        lobes.Translucent.Share *= scale;
        lobes.Sheet.Share *= scale;
        lobes.Solid.Share *= scale;
        lobes.Coat.Share *= scale;
    }

    [MethodImpl(Inline.Never)]
    private void Orient(TScene scene, in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        Steady(surface, surface.Normal, out Vec3Lanes<TLane> normal);
        FrameLanes<TLane>.About(normal, out lobes.Frame);
        TLane narrow = surface.Roughness * surface.Roughness, wide = narrow;
        if (lobes.Has(Parts.Anisotropy))
        {
            AlongGrain(surface.Grain, ref lobes.Frame);
            wide = TLane.MultiplyAdd(1f - narrow, surface.Anisotropy * surface.Anisotropy, narrow);
        }

        Face(lobes.Frame, surface.View, out Vec3Lanes<TLane> view);
        lobes.Facets.Set(view, wide, narrow);
        if (lobes.Has(Parts.Anisotropy))
        {
            Albedos<TScene, TLane>.Anisotropic(
                scene, lobes.Facets, TLane.Sqrt(wide), TLane.Sqrt(narrow / TLane.Max(wide, 1e-20f)), out _white);
            _roughness = TLane.Sqrt(0.5f * (wide + narrow));
        }
        else
        {
            Albedos<TScene, TLane>.Specular(scene, lobes.Facets, surface.Roughness, out _white);
            _roughness = surface.Roughness;
        }
    }

    [MethodImpl(Inline.Never)]
    private void AddCoat(TScene scene, in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        Steady(surface, surface.CoatNormal, out Vec3Lanes<TLane> normal);
        FrameLanes<TLane>.About(normal, out lobes.CoatFrame);
        Face(lobes.CoatFrame, surface.View, out Vec3Lanes<TLane> view);
        TLane width = surface.CoatRoughness * surface.CoatRoughness;
        lobes.CoatFacets.Set(view, width, width);
        Albedos<TScene, TLane>.Specular(scene, lobes.CoatFacets, surface.CoatRoughness, out AlbedoPair<TLane> white);
        TLane strength = surface.Coat * TLane.MultiplyAdd(1f / white.First - 1f, CoatReflectance, 1f);
        TLane albedo = strength * TLane.MultiplyAdd(white.First, CoatReflectance, white.Second * (1f - CoatReflectance));
        lobes.Coat.Facing = RgbLanes<TLane>.Grey(strength * CoatReflectance);
        lobes.Coat.Rise = RgbLanes<TLane>.Grey(strength * (1f - CoatReflectance));
        lobes.Coat.Share = albedo * (3f * HighlightBoost);
        lobes.Albedo = RgbLanes<TLane>.Grey(albedo);
        _left = 1f - albedo;
    }

    [MethodImpl(Inline.Never)]
    private void AddSheen(TScene scene, in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        TLane cosine = lobes.Facets.View.Z;
        lobes.Sheen.Set(surface.SheenRoughness, cosine);
        Albedos<TScene, TLane>.Read(scene, scene.Data.Albedos.Sheen, cosine, surface.SheenRoughness, 0f, out AlbedoPair<TLane> white);

        // The table holds the albedo times the cosine, which stays smooth. The fitted masking lets the albedo pass 1 at grazing.
        TLane albedo = white.First / cosine, kept = TLane.Min(albedo, 1f);
        lobes.Sheen.Color = surface.SheenColor * (_left / TLane.Max(albedo, 1f));
        lobes.Albedo.Add(surface.SheenColor, _left * kept);
        lobes.Diffuse.Share = surface.SheenColor.Sum() * _left * TLane.Max(kept, 0.05f);
        _left *= 1f - surface.SheenColor.Largest() * kept;
    }

    [MethodImpl(Inline.Never)]
    private void AddBase(TScene scene, float index, in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        lobes.Specular.Facing = lobes.Specular.Rise = default;
        TLane metal = _left * surface.Metallic;
        _left -= metal;
        if (TLane.Any(metal > 0f))
            AddReflection(surface, surface.BaseColor, metal, 1f, ref lobes, out _);

        float contrast = (index - 1f) / (index + 1f);
        RgbLanes<TLane> facing = surface.SpecularColor * (contrast * contrast);
        facing = new(TLane.Min(facing.R, 1f), TLane.Min(facing.G, 1f), TLane.Min(facing.B, 1f));
        if (lobes.Has(Parts.Solid))
            AddSolid(scene, surface, facing, ref lobes);
        if (lobes.Has(Parts.Sheet) && lobes.Has(Parts.Specular) && scene.Data.Has(PathOptions.PanesHaveTwoFaces)
            && index < PrincipledData.MirrorIndex)
        {
            AddPaneReflection(index, surface, ref lobes);
        }
        else if (lobes.Has(Parts.Specular))
        {
            AddReflection(surface, facing, _left * surface.Specular, HighlightBoost, ref lobes, out TLane reflected);
            _left = TLane.Max(_left - reflected, 0f);
        }

        if (lobes.Has(Parts.Sheet | Parts.Translucent))
            AddThinTransmission(surface, ref lobes);
        lobes.Diffuse.Color = surface.BaseColor * _left;
        lobes.Diffuse.Share += lobes.Diffuse.Color.Sum();
        lobes.Albedo += lobes.Diffuse.Color;
    }

    /// <param name="reflected">The largest channel of its albedo.</param>
    [MethodImpl(Inline.Never)]
    private readonly void AddReflection(
        in SurfaceLanes<TLane> surface, in RgbLanes<TLane> color, in TLane weight, float boost, ref Scatterer<TLane> lobes,
        out TLane reflected)
    {
        RgbLanes<TLane> facing = color, rise = RgbLanes<TLane>.Grey(1f) - color;
        if (lobes.Has(Parts.Iridescence))
            Film(surface, ref facing, ref rise);

        var scale = RgbLanes<TLane>.Grey(weight);
        scale.Add(facing, weight * (1f / _white.First - 1f));
        facing *= scale;
        rise *= scale;
        RgbLanes<TLane> albedo = facing * _white.First;
        albedo.Add(rise, _white.Second);
        lobes.Specular.Facing += facing;
        lobes.Specular.Rise += rise;
        lobes.Specular.Share = TLane.MultiplyAdd(albedo.Sum(), boost, lobes.Specular.Share);
        lobes.Albedo += albedo;
        reflected = albedo.Largest();
    }

    /// <summary>Light goes to and fro between two faces that each reflect F, and 2F / (1 + F) of it comes back.</summary>
    [MethodImpl(Inline.Never)]
    private void AddPaneReflection(float index, in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        TLane once = Fresnel<TLane>.Exact(lobes.Facets.View.Z, index, out _), reflected =
            _left * surface.Specular * (once + once) / (1f + once);
        lobes.Specular.Facing += RgbLanes<TLane>.Grey(reflected / _white.First);
        lobes.Specular.Share = TLane.MultiplyAdd(reflected, 3f * HighlightBoost, lobes.Specular.Share);
        lobes.Albedo += RgbLanes<TLane>.Grey(reflected);
        _left -= reflected;
    }

    /// <summary>The film is seen at the view's angle to the normal, and so is the same for all facets.</summary>
    [MethodImpl(Inline.Never)]
    private readonly void Film(in SurfaceLanes<TLane> surface, ref RgbLanes<TLane> facing, ref RgbLanes<TLane> rise)
    {
        _film.Reflectance(facing, out RgbLanes<TLane> film);
        facing.Add(film - facing, surface.Iridescence);
        rise *= 1f - surface.Iridescence;
    }

    [MethodImpl(Inline.Never)]
    private void AddSolid(TScene scene, in SurfaceLanes<TLane> surface, in RgbLanes<TLane> facing, ref Scatterer<TLane> lobes)
    {
        ref SolidLobe<TLane> solid = ref lobes.Solid;
        TLane weight = _left * surface.Transmission, step = surface.Ratio - 1f;
        _left -= weight;
        solid.Ratio = 1f + TLane.FlipSign(TLane.Max(TLane.Abs(step), 1e-3f), step);
        Albedos<TScene, TLane>.Glass(scene, lobes.Facets, _roughness, solid.Ratio, out TLane albedo);
        solid.Strength = weight / albedo;
        solid.Tint = surface.BaseColor;
        RgbLanes<TLane> tint = surface.SpecularColor;
        solid.Gain = new RgbLanes<TLane>(TLane.Min(tint.R, 1f), TLane.Min(tint.G, 1f), TLane.Min(tint.B, 1f)) * surface.Specular;
        solid.Film = default;
        if (lobes.Has(Parts.Iridescence))
        {
            _film.Reflectance(facing, out solid.Film);
            solid.Film *= surface.Iridescence * surface.Specular;
            solid.Gain *= 1f - surface.Iridescence;
        }

        solid.Share = weight * 3f;
        lobes.Albedo.Add(surface.BaseColor, weight);
    }

    [MethodImpl(Inline.Never)]
    private void AddThinTransmission(in SurfaceLanes<TLane> surface, ref Scatterer<TLane> lobes)
    {
        if (lobes.Has(Parts.Sheet))
        {
            TLane weight = _left * surface.Transmission;
            _left -= weight;
            lobes.Sheet.Color = surface.BaseColor * (weight / _white.First);
            lobes.Sheet.Share = surface.BaseColor.Sum() * weight;
            lobes.Albedo.Add(surface.BaseColor, weight);
        }

        if (lobes.Has(Parts.Translucent))
        {
            TLane weight = _left * surface.DiffuseTransmission;
            _left -= weight;
            lobes.Translucent.Color = surface.DiffuseTransmissionColor * weight;
            lobes.Translucent.Share = lobes.Translucent.Color.Sum();
            lobes.Albedo += lobes.Translucent.Color;
        }
    }
}

using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A colour, times a texture if there is one.</summary>
public readonly record struct TexturedColor(Rgb Factor, Texture? Texture = null)
{
    public static implicit operator TexturedColor(Rgb color) => new(color);
}

/// <summary>A number, times a texture's grey if there is one.</summary>
public readonly record struct TexturedNumber(float Factor, Texture? Texture = null)
{
    public static implicit operator TexturedNumber(float number) => new(number);
}

/// <summary>What alpha does to a surface.</summary>
public enum AlphaMode
{
    /// <summary>Nothing.</summary>
    Opaque,

    /// <summary>The surface is gone where alpha is under the cutoff.</summary>
    Mask,

    /// <summary>The surface is there with a probability of alpha.</summary>
    Blend,
}

/// <summary>glTF's material, with its <c>KHR_materials_*</c> extensions.</summary>
public sealed record PrincipledShader : Shader
{
    public TexturedColor BaseColor { get; init; } = Rgb.Grey(0.8f);
    public TexturedNumber Metallic { get; init; }
    public TexturedNumber Roughness { get; init; } = 0.5f;
    public float Ior { get; init; } = 1.5f;
    public TexturedNumber Specular { get; init; } = 1f;
    public TexturedColor SpecularColor { get; init; } = Rgb.White;

    /// <summary>A radiance.</summary>
    public TexturedColor Emission { get; init; }

    /// <summary>In the tangent frame: red is towards rising u, and green towards rising v.</summary>
    public Texture? Normal { get; init; }

    public float NormalScale { get; init; } = 1f;

    public TexturedNumber Alpha { get; init; } = 1f;
    public AlphaMode AlphaMode { get; init; }
    public float AlphaCutoff { get; init; } = 0.5f;

    /// <summary>If not, and it is no solid, camera rays pass through its back and it emits from its front only.</summary>
    public bool DoubleSided { get; init; } = true;

    /// <summary>Shows the base colour, whatever the light.</summary>
    public bool Unlit { get; init; }

    public TexturedNumber Transmission { get; init; }

    /// <summary>Over 0, the surface bounds a solid. At 0 it is a thin sheet.</summary>
    public float Thickness { get; init; }

    public Rgb AttenuationColor { get; init; } = Rgb.White;

    /// <summary>In world units; 0 is no attenuation.</summary>
    public float AttenuationDistance { get; init; }

    /// <summary>20 over the Abbe number.</summary>
    public float Dispersion { get; init; }

    public TexturedNumber DiffuseTransmission { get; init; }
    public TexturedColor DiffuseTransmissionColor { get; init; } = Rgb.White;

    public TexturedNumber Clearcoat { get; init; }
    public TexturedNumber ClearcoatRoughness { get; init; }
    public Texture? ClearcoatNormal { get; init; }
    public float ClearcoatNormalScale { get; init; } = 1f;

    public TexturedColor SheenColor { get; init; }
    public TexturedNumber SheenRoughness { get; init; }

    public TexturedNumber Anisotropy { get; init; }

    /// <summary>In degrees, from the tangent towards the bitangent.</summary>
    public float AnisotropyRotation { get; init; }

    /// <summary>Red and green, from 0…1 to −1…1, are a direction in the tangent frame.</summary>
    public Texture? AnisotropyDirection { get; init; }

    public TexturedNumber Iridescence { get; init; }
    public float IridescenceIor { get; init; } = 1.3f;

    /// <summary>In nanometres.</summary>
    public float IridescenceThicknessMin { get; init; } = 100f;

    public float IridescenceThicknessMax { get; init; } = 400f;

    /// <summary>Its grey runs from the least thickness to the most. With none, the film has the most.</summary>
    public Texture? IridescenceThickness { get; init; }

    /// <summary>A model's map of occlusion and its strength.</summary>
    internal TexturedNumber Occlusion { get; init; }

    /// <summary>Whether that map dims the sky's light. If not it is only kept for export, like the next two.</summary>
    internal bool ShowsOcclusion { get; init; }

    internal Texture? ThicknessMap { get; init; }

    /// <summary>What a model's author noted on it, as JSON; empty if nothing.</summary>
    internal string Extras { get; init; } = "";

    public override PrincipledShader Bind(Parameters parameters) =>
        BindBase(parameters).BindCoverage(parameters).BindTransmission(parameters).BindLayers(parameters);

    private static TexturedColor Color(Parameters parameters, string name, TexturedColor value, string description)
    {
        // A texture that is given alone is wanted as it is, not darkened by the default.
        Rgb start = parameters.Has(name + ".texture") && value.Texture is null ? Rgb.White : value.Factor;
        Rgb factor = parameters.Color(name, start, description);
        return new TexturedColor(factor, Map(parameters, name + ".texture", value.Texture, "Multiplies it.", TextureChannel.Color));
    }

    private static TexturedNumber Share(
        Parameters parameters, string name, TexturedNumber value, string description, TextureChannel channel = TextureChannel.Red)
    {
        float start = parameters.Has(name + ".texture") && value.Texture is null ? 1f : value.Factor;
        float factor = parameters.Number(name, start, description, ValueRange.Share);
        string meaning = channel switch
        {
            TextureChannel.Green => "Multiplies it; of a file, the green does.",
            TextureChannel.Blue => "Multiplies it; of a file, the blue does.",
            TextureChannel.Alpha => "Multiplies it; of a file, the alpha does.",
            _ => "Multiplies it; of a file, the red does.",
        };
        return new TexturedNumber(factor, Map(parameters, name + ".texture", value.Texture, meaning, channel));
    }

    /// <summary>A file that is named in place of a texture is read as its part needs.</summary>
    private static Texture? Map(Parameters parameters, string name, Texture? value, string description, TextureChannel channel)
    {
        Texture? texture = parameters.Texture(name, value, description);
        return texture is ImageTexture { Name: "" } file && parameters.Has(name)
            ? new SampledTexture(file) { Channel = channel, Location = file.Location }
            : texture;
    }

    private PrincipledShader BindBase(Parameters parameters) => this with
    {
        BaseColor = Color(parameters, "color", BaseColor, "The base colour. Any factor is 1 if only its texture is given."),
        Metallic = Share(parameters, "metallic", Metallic, "1 is a metal.", TextureChannel.Blue),
        Roughness = Share(parameters, "roughness", Roughness, "0 is a mirror.", TextureChannel.Green),
        Ior = parameters.Number("ior", Ior, "The index of refraction.", new(1, 1000)),
        Specular = Share(parameters, "specular", Specular, "The strength of a non-metal's reflection."),
        SpecularColor = Color(parameters, "specular.color", SpecularColor, "Its tint, seen straight on."),
        Emission = Color(parameters, "emission", Emission, "The radiance that it gives off."),
        Normal = Map(parameters, "normal.texture", Normal, "A normal map: red is along u, and green along v.", TextureChannel.Data),
        NormalScale = parameters.Number("normal.scale", NormalScale, "Multiplies the map's tilt."),
        Unlit = parameters.Flag("unlit", Unlit, "Shows the base colour, whatever the light."),
    };

    private PrincipledShader BindCoverage(Parameters parameters)
    {
        AlphaMode implied = AlphaMode != AlphaMode.Opaque ? AlphaMode
            : parameters.Has("alpha.cutoff") ? AlphaMode.Mask
            : parameters.Has("alpha") || parameters.Has("alpha.texture") ? AlphaMode.Blend
            : AlphaMode.Opaque;
        string[] modes = ["opaque", "mask", "blend"];
        return this with
        {
            Alpha = Share(parameters, "alpha", Alpha, "How much of the surface is there.", TextureChannel.Alpha),
            AlphaMode = (AlphaMode)parameters.Choice("alpha.mode", (int)implied, modes, "Left out, it follows from the rest."),
            AlphaCutoff = parameters.Number("alpha.cutoff", AlphaCutoff, "A mask is cut under this.", ValueRange.NotNegative),
            DoubleSided = parameters.Flag("double_sided", DoubleSided, "If not, the camera sees through its back, which emits nothing."),
        };
    }

    private PrincipledShader BindTransmission(Parameters parameters)
    {
        ValueRange positive = ValueRange.NotNegative;
        return this with
        {
            Transmission = Share(parameters, "transmission", Transmission, "1 is glass."),
            Thickness = parameters.Number("thickness", Thickness, "0 is a thin sheet, and anything more a solid.", positive),
            AttenuationColor = parameters.Color("attenuation.color", AttenuationColor, "What white light becomes inside a solid."),
            AttenuationDistance = parameters.Number("attenuation.distance", AttenuationDistance, "After this far; 0 is never.", positive),
            Dispersion = parameters.Number("dispersion", Dispersion, "20 over the Abbe number: 0.36 for diamond.", positive),
            DiffuseTransmission =
                Share(parameters, "diffuse_transmission", DiffuseTransmission, "The share of diffuse light that leaves by the back."),
            DiffuseTransmissionColor = Color(parameters, "diffuse_transmission.color", DiffuseTransmissionColor, "That light's colour."),
        };
    }

    private PrincipledShader BindLayers(Parameters parameters)
    {
        const TextureChannel data = TextureChannel.Data, green = TextureChannel.Green;
        ValueRange positive = ValueRange.NotNegative;
        return this with
        {
            Clearcoat = Share(parameters, "clearcoat", Clearcoat, "A varnish over all the rest."),
            ClearcoatRoughness = Share(parameters, "clearcoat.roughness", ClearcoatRoughness, "The varnish's roughness.", green),
            ClearcoatNormal = Map(parameters, "clearcoat.normal.texture", ClearcoatNormal, "The varnish's normal map.", data),
            ClearcoatNormalScale = parameters.Number("clearcoat.normal.scale", ClearcoatNormalScale, "Multiplies that map's tilt."),
            SheenColor = Color(parameters, "sheen.color", SheenColor, "The glow of cloth at grazing angles."),
            SheenRoughness = Share(parameters, "sheen.roughness", SheenRoughness, "More spreads the glow."),
            Anisotropy = Share(parameters, "anisotropy", Anisotropy, "Stretches highlights along the tangent.", TextureChannel.Blue),
            AnisotropyRotation = parameters.Number("anisotropy.rotation", AnisotropyRotation, "Turns that direction, in degrees."),
            AnisotropyDirection = Map(parameters, "anisotropy.direction.texture", AnisotropyDirection, "Its red and green give it.", data),
            Iridescence = Share(parameters, "iridescence", Iridescence, "The strength of a thin film's colours."),
            IridescenceIor = parameters.Number("iridescence.ior", IridescenceIor, "The film's index of refraction.", new(1, 1000)),
            IridescenceThicknessMin =
                parameters.Number("iridescence.thickness.min", IridescenceThicknessMin, "In nanometres, at a texture's black.", positive),
            IridescenceThicknessMax =
                parameters.Number("iridescence.thickness.max", IridescenceThicknessMax, "At its white, or with no texture.", positive),
            IridescenceThickness =
                Map(parameters, "iridescence.thickness.texture", IridescenceThickness, "Blends them; of a file, the green.", green),
        };
    }
}

namespace Sunlit.Scenes.Meshes;

/// <summary>What a model file says of a surface, in the terms that our shaders can show. Colours are linear.</summary>
internal sealed record MeshMaterial(string Name)
{
    public Rgb Diffuse { get; init; } = Rgb.Grey(0.7f);

    public Rgb Specular { get; init; }

    /// <summary>The Phong exponent of the highlight.</summary>
    public float Power { get; init; } = 20f;

    /// <summary>Whether the surface shows its surroundings, as metal does, and not only the lights.</summary>
    public bool IsReflective { get; init; }

    public Rgb Emission { get; init; }

    /// <summary>The index of refraction of a surface that lets light through; null for an opaque one.</summary>
    public float? Refraction { get; init; }

    /// <summary>The full path of a picture that replaces <see cref="Diffuse"/>.</summary>
    public string? TexturePath { get; init; }

    /// <summary>The same, for a picture held inside the model.</summary>
    public byte[]? TextureBytes { get; init; }

    public bool HasTexture => TexturePath is not null || TextureBytes is not null;
}

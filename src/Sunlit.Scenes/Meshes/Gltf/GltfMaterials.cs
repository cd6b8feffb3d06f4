using System.Numerics;
using SharpGLTF.Schema2;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Turns the glTF materials that a model uses into the nearest that our shaders can show.</summary>
internal sealed class GltfMaterials(string path, Action<Diagnostic> report)
{
    private readonly Dictionary<int, int> _numbers = [];
    private readonly Dictionary<Image, byte[]?> _pictures = [];
    private readonly List<MeshMaterial> _materials = [];

    /// <summary>Stands for a picture that is missing or not wanted. The library accepts only what begins like a picture.</summary>
    public static ReadOnlySpan<byte> NoPicture => [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0, 0, 0, 0, 0];

    public int Count => _materials.Count;

    /// <summary>The set of UVs that the colour texture uses, and its transform.</summary>
    public static (int Set, Matrix3x2 Matrix) Mapping(Material? material) => ColorChannel(material) is { Texture: not null } channel
        ? (channel.TextureTransform?.TextureCoordinateOverride ?? channel.TextureCoordinate,
            channel.TextureTransform?.Matrix ?? Matrix3x2.Identity)
        : (0, Matrix3x2.Identity);

    public int NumberOf(Material? material)
    {
        int key = material?.LogicalIndex ?? -1;
        if (_numbers.TryAdd(key, _materials.Count))
            _materials.Add(material is null ? new MeshMaterial("default") : Convert(material));
        return _numbers[key];
    }

    public MeshMaterial[] ToArray() => _numbers.Count == 1 && _numbers.ContainsKey(-1) ? [] : [.. _materials];

    private static MaterialChannel? ColorChannel(Material? material) =>
        material?.FindChannel("Diffuse") ?? material?.FindChannel("BaseColor");

    private static Rgb ToRgb(Vector4 color) => new(Scalar.Saturate(color.X), Scalar.Saturate(color.Y), Scalar.Saturate(color.Z));

    private MeshMaterial Convert(Material material)
    {
        Vector4 color = ColorChannel(material)?.Color ?? Vector4.One;
        byte[]? picture = Picture(ColorChannel(material)?.Texture);
        // With a texture the factors are only upper limits, nearly always 1; a painted, half-rough surface is the better guess.
        (float metallic, float roughness) = material.FindChannel("MetallicRoughness") is { Texture: null } factors
            ? (Scalar.Saturate(factors.GetFactor("MetallicFactor")), Scalar.Saturate(factors.GetFactor("RoughnessFactor")))
            : (0f, 0.5f);
        // A rough metal looks much as paint does, and a textured one must keep its texture, which only the diffuse term shows.
        float shine = picture is null ? metallic * Scalar.Saturate(2f - 2.5f * roughness) : 0f;
        bool isClear = material.FindChannel("Transmission")?.GetFactor("TransmissionFactor") > 0.5f ||
            (material.Alpha == AlphaMode.BLEND && color.W <= 0.5f);
        return new MeshMaterial(material.Name ?? $"material{material.LogicalIndex}")
        {
            Diffuse = ToRgb(color) * (1f - shine),
            Specular = Rgb.Mix(Rgb.Grey(0.04f), ToRgb(color), shine),
            // The Phong lobe of the same width as GGX with α = roughness² (Walter et al. 2007), over 4 for the mirror direction.
            Power = Scalar.Clamp(0.5f / MathF.Pow(roughness, 4f) - 0.5f, 1f, 10_000f),
            IsReflective = shine > 0f,
            Emission = material.FindChannel("Emissive") is { Texture: null } emissive ? ToRgb(emissive.Color) : Rgb.Black,
            Refraction = isClear ? Scalar.Clamp(material.IndexOfRefraction, 1.001f, 10f) : null,
            TextureBytes = picture,
        };
    }

    private byte[]? Picture(Texture? texture)
    {
        Image? image = texture?.FallbackImage ?? texture?.PrimaryImage;
        if (image is null)
            return null;
        if (_pictures.TryGetValue(image, out byte[]? bytes))
            return bytes;
        if (!image.Content.IsPng && !image.Content.IsJpg)
            report(Diagnostic.Warning($"image {image.LogicalIndex} is neither PNG nor JPEG, so the plain colour is used", new(path)));
        else if (!image.Content.Content.Span.SequenceEqual(NoPicture))
            bytes = image.Content.Content.ToArray();
        return _pictures[image] = bytes;
    }
}

using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Reads textures with their samplers and transforms. Images are only found here; the renderer decodes them.</summary>
internal sealed class GltfTextures(GltfFile file, Action<Diagnostic> report)
{
    private const int NearestFilter = 9728, LinearFilter = 9729, ClampToEdge = 33071, MirroredRepeat = 33648;

    private readonly GltfJson[] _textures = file.Root["textures"].Items();
    private readonly GltfJson[] _images = file.Root["images"].Items();
    private readonly GltfJson[] _samplers = file.Root["samplers"].Items();
    private readonly Dictionary<GltfJson, ImageTexture?> _found = [];

    /// <summary>Whether occlusion maps dim the sky's light. Null is no, with a warning.</summary>
    public bool? ShowsOcclusion { get; init; } = false;

    /// <summary>Null if there is no texture, or none that can be read. <see cref="SampledTexture.UvSet"/> is the file's number.</summary>
    public SampledTexture? Read(GltfJson use, TextureChannel channel)
    {
        if (!use.Exists)
            return null;
        GltfJson texture = use["index"].In(_textures);
        if (ImageOf(texture) is not { } image)
            return null;
        GltfJson sampler = texture["sampler"].Exists ? texture["sampler"].In(_samplers) : texture["sampler"];
        GltfJson transform = use.Extension("KHR_texture_transform");
        float[] offset = transform["offset"].Numbers(0f, 0f), scale = transform["scale"].Numbers(1f, 1f);
        (float sine, float cosine) = MathF.SinCos(transform["rotation"].Number(0f));
        // glTF counts v down from the top, and we count it up, on both sides of the transform.
        return new SampledTexture(image)
        {
            Channel = channel,
            UvSet = transform["texCoord"].Whole(use["texCoord"].Whole(0)),
            AlongU = new Vec2(cosine, sine) * scale[0],
            AlongV = new Vec2(-sine, cosine) * scale[1],
            Offset = new Vec2(offset[0] + sine * scale[1], 1f - cosine * scale[1] - offset[1]),
            WrapU = Wrap(sampler["wrapS"]),
            WrapV = Wrap(sampler["wrapT"]),
            Nearest = sampler["magFilter"].Whole(0) == NearestFilter,
            Mipmaps = sampler["minFilter"].Whole(0) is not (NearestFilter or LinearFilter),
        };
    }

    private static TextureWrap Wrap(GltfJson mode) =>
        mode.Whole(0) switch { ClampToEdge => TextureWrap.Clamp, MirroredRepeat => TextureWrap.Mirror, _ => TextureWrap.Repeat };

    private ImageTexture? ImageOf(GltfJson texture)
    {
        // The extension's image is the one that was meant; the other is for readers that lack it.
        GltfJson source = texture.Extension("EXT_texture_webp")["source"] is { Exists: true } webp ? webp : texture["source"];
        if (!source.Exists)
        {
            string kind = texture.Extension("KHR_texture_basisu").Exists ? "is KTX2 (KHR_texture_basisu)"
                : texture.Extension("EXT_texture_avif").Exists ? "is AVIF (EXT_texture_avif)"
                : "has no image";
            file.LeaveOut($"each texture that {kind} and has no PNG, JPEG or WebP to fall back on");
            return null;
        }
        GltfJson image = source.In(_images);
        if (!_found.TryGetValue(image, out ImageTexture? found))
            _found[image] = found = Find(image);
        return found;
    }

    private ImageTexture? Find(GltfJson image)
    {
        string? uri = image["uri"].Text();
        byte[]? bytes = uri is null ? file.Buffers.View(image["bufferView"]).Bytes.ToArray() : GltfBuffers.Embedded(image["uri"], uri);
        if (bytes is [0xab, (byte)'K', (byte)'T', (byte)'X', ..] || uri?.EndsWith(".ktx2", StringComparison.OrdinalIgnoreCase) == true)
        {
            file.LeaveOut($"the KTX2 image '{image.Name("image")}'");
            return null;
        }
        if (bytes is [])
            throw image.Error("is empty");
        if (bytes is not null)
            return new ImageTexture($"{file.Path}[image {image.Position}]") { Bytes = ImmutableCollectionsMarshal.AsImmutableArray(bytes) };
        if (file.Buffers.Find(uri!) is { } path)
            return new ImageTexture(Path.GetFullPath(path));
        report(Diagnostic.Error($"cannot find the texture '{Uri.UnescapeDataString(uri!)}'", new SourceLocation(file.Path)));
        return null;
    }
}

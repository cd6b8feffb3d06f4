using System.Numerics;
using System.Text.Json.Nodes;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Textures;

namespace Sunlit.Lighting.Export;

/// <summary>Embeds textures. An image goes in byte for byte where glTF can read it as it is, and is otherwise packed anew as PNG.</summary>
internal sealed class TextureExport(GlbFile file, LeftOut leftOut)
{
    private const int Nearest = 9728, Linear = 9729, Trilinear = 9987, Repeat = 10497, ClampToEdge = 33071, MirroredRepeat = 33648;

    private readonly Dictionary<ImageTexture, byte[]> _files = [];
    private readonly Dictionary<object, int> _images = [];
    private readonly Dictionary<string, int> _known = [];

    /// <summary>Whether Sunflow's shaders would let light through this texture.</summary>
    public bool HasTransparency(ImageTexture image) => FileOf(image) is not [0xff, 0xd8, ..] && Decode(image).HasTransparency();

    /// <summary>A reference to one texture that holds each part in its channel; null if no part has an image.</summary>
    /// <param name="secondSet">The number that the mesh's second UVs have in the file.</param>
    /// <param name="parts">A part with no texture is filled with white. Leave out one whose channel nobody reads.</param>
    public JsonObject? Use(string material, int secondSet, params (Texture? Texture, TextureChannel Channel)[] parts)
    {
        Part[] found = [.. parts.Select(part => new Part(Sampled(part.Texture, part.Channel, material), part.Channel))];
        if (Array.Find(found, part => part.Source is not null)?.Source is not { } first)
            return null;
        static SampledTexture Placing(SampledTexture texture, SampledTexture like) =>
            like with { UvSet = texture.UvSet, AlongU = texture.AlongU, AlongV = texture.AlongV, Offset = texture.Offset };
        if (Array.Exists(found, part => part.Source is { } other && Placing(other, first) != first))
            leftOut.Add($"the separate placing of textures in '{material}' that glTF keeps in one image");

        bool fits = MediaType(FileOf(first.Image)) is not null && Array.TrueForAll(found, part =>
            part.Source is { Gain: 1f, Lift: 0f } source && source.Image == first.Image && source.Channel == part.Channel);
        object key = fits ? first.Image : (found[0], found[^1]);
        if (!_images.TryGetValue(key, out int image))
            _images[key] = image = AddImage(fits ? FileOf(first.Image) : Pack(found, first));
        var use = new JsonObject { ["index"] = AddTexture(image, first) };
        if (first.UvSet != 0)
            use["texCoord"] = secondSet;
        if (first is not { AlongU: (1f, 0f), AlongV: (0f, 1f), Offset: (0f, 0f) })
            Place(file.Extension(use, "KHR_texture_transform"), first, material);
        return use;
    }

    /// <summary>Charts lie close together, so a map has no smaller copies, in which they would run into each other.</summary>
    public JsonObject Use(BakedMap map)
    {
        if (!_images.TryGetValue(map, out int image))
            _images[map] = image = AddImage(map.Png);
        var sampling = new SampledTexture(new ImageTexture("")) { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Clamp, Mipmaps = false };
        return new JsonObject { ["index"] = AddTexture(image, sampling), ["texCoord"] = 1 };
    }

    private static string? MediaType(byte[] bytes) => bytes switch
    {
        [0x89, (byte)'P', ..] => "image/png",
        [0xff, 0xd8, ..] => "image/jpeg",
        [(byte)'R', (byte)'I', ..] => "image/webp",
        _ => null,
    };

    private static int Wrap(TextureWrap wrap) =>
        wrap switch { TextureWrap.Clamp => ClampToEdge, TextureWrap.Mirror => MirroredRepeat, _ => Repeat };

    private static SampledTexture Placed(SampledTexture inner, PlacedTexture placed)
    {
        (float sine, float cosine) = MathF.SinCos(float.DegreesToRadians(placed.Rotation));
        Vec2 alongU = new(cosine * placed.RepeatU, sine * placed.RepeatV), alongV = new(-sine * placed.RepeatU, cosine * placed.RepeatV);
        Vec2 offset = new Vec2(placed.RepeatU, placed.RepeatV) * 0.5f - (alongU + alongV) * 0.5f + new Vec2(placed.ShiftU, placed.ShiftV);
        Vec2 Inner(Vec2 step) => inner.AlongU * step.X + inner.AlongV * step.Y;
        return inner with
        {
            AlongU = Inner(alongU),
            AlongV = Inner(alongV),
            Offset = inner.Offset + Inner(offset),
            WrapU = placed.WrapU ? inner.WrapU : TextureWrap.Clamp,
            WrapV = placed.WrapV ? inner.WrapV : TextureWrap.Clamp,
        };
    }

    /// <summary>A texel as its texture gives it, but still encoded if it is a colour.</summary>
    private static Vector4 Read(SampledTexture source, TextureImage image, int index, bool wantsColor)
    {
        uint packed = image.Bytes?[index] ?? 0;
        Vector4 texel = image.Floats?[index] ?? new Vector4(packed & 255, packed >> 8 & 255, packed >> 16 & 255, packed >> 24) / 255f;
        bool isEncoded = source.Channel == TextureChannel.Color && !image.IsLinear;
        if (isEncoded && wantsColor && source is { Gain: 1f, Lift: 0f })
            return texel;
        texel = source.Channel switch
        {
            TextureChannel.Color when isEncoded => new Vector4(Srgb.Decode(texel.X), Srgb.Decode(texel.Y), Srgb.Decode(texel.Z), 1f),
            TextureChannel.Color or TextureChannel.Data => texel,
            _ => new Vector4(texel[source.Channel - TextureChannel.Red]),
        } * source.Gain + new Vector4(source.Lift);
        return wantsColor ? new Vector4(Srgb.Encode(texel.X), Srgb.Encode(texel.Y), Srgb.Encode(texel.Z), 1f) : texel;
    }

    private SampledTexture? Sampled(Texture? texture, TextureChannel wanted, string material)
    {
        switch (texture)
        {
            case null or SampledTexture:
                return (SampledTexture?)texture;
            case ImageTexture image:
                return new SampledTexture(image) { Channel = wanted == TextureChannel.Data ? wanted : TextureChannel.Color };
            case AlphaTexture alpha:
                return new SampledTexture(alpha.Image) { Channel = TextureChannel.Alpha };
            case PlacedTexture placed:
                if (!placed.WrapU || !placed.WrapV)
                    leftOut.Add($"the colour outside a decal in '{material}'");
                return Sampled(placed.Input.Texture, wanted, material) is { } inner ? Placed(inner, placed) : null;
            default:
                leftOut.Add($"the computed texture of '{material}'");
                return null;
        }
    }

    /// <summary>glTF scales, turns and moves, with v counted down.</summary>
    private void Place(JsonObject transform, SampledTexture texture, string material)
    {
        (Vec2 alongU, Vec2 alongV) = (texture.AlongU, texture.AlongV);
        float angle = MathF.Atan2(alongU.Y, alongU.X);
        (float sine, float cosine) = MathF.SinCos(angle);
        float scaleV = cosine * alongV.Y - sine * alongV.X, shear = cosine * alongV.X + sine * alongV.Y;
        if (Math.Abs(shear) > 1e-3f * Math.Abs(scaleV))
            leftOut.Add($"the shear of a texture in '{material}'");
        transform["offset"] = GlbFile.Numbers(texture.Offset.X + alongV.X, 1f - texture.Offset.Y - alongV.Y);
        transform["rotation"] = angle;
        transform["scale"] = GlbFile.Numbers(float.Hypot(alongU.X, alongU.Y), scaleV);
    }

    private byte[] Pack(Part[] parts, SampledTexture first)
    {
        TextureImage model = Decode(first.Image);
        uint[] texels = new uint[model.Width * model.Height];
        Array.Fill(texels, uint.MaxValue);
        foreach ((SampledTexture? source, TextureChannel channel) in parts)
        {
            if (source is null)
                continue;
            TextureImage image = source.Image == first.Image ? model : Decode(source.Image);
            bool isTriple = channel is TextureChannel.Color or TextureChannel.Data;
            int start = isTriple ? 0 : channel - TextureChannel.Red, end = isTriple ? 3 : start + 1;
            for (int index = 0; index < texels.Length; index++)
            {
                int x = (int)((index % model.Width + 0.5) * image.Width / model.Width);
                int y = (int)((index / model.Width + 0.5) * image.Height / model.Height);
                Vector4 value = Read(source, image, y * image.Width + x, channel == TextureChannel.Color);
                for (int part = start; part < end; part++)
                {
                    float level = Scalar.Saturate(isTriple ? value[part] : new Rgb(value.X, value.Y, value.Z).Luminance);
                    texels[index] = texels[index] & ~(255u << 8 * part) | (uint)(level * 255f + 0.5f) << 8 * part;
                }
            }
        }
        return PngEncoder.Encode(model.Width, model.Height, texels);
    }

    private byte[] FileOf(ImageTexture image)
    {
        if (_files.TryGetValue(image, out byte[]? bytes))
            return bytes;
        try
        {
            return _files[image] = image.Bytes.IsEmpty ? File.ReadAllBytes(image.Path) : [.. image.Bytes];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SceneException($"the texture '{image.Path}' cannot be read: {failure.Message.TrimEnd('.')}", image.Location);
        }
    }

    private TextureImage Decode(ImageTexture image)
    {
        try
        {
            return PictureReader.Read(FileOf(image), image.Path);
        }
        catch (PictureReadException failure)
        {
            throw new SceneException(failure.Message, image.Location);
        }
    }

    private int AddImage(byte[] bytes) =>
        file.Add("images", new JsonObject { ["mimeType"] = MediaType(bytes), ["bufferView"] = file.AddView(bytes) });

    private int AddTexture(int image, SampledTexture sampling)
    {
        int filter = sampling.Nearest ? Nearest : Linear;
        var texture = new JsonObject
        {
            ["sampler"] = Once("samplers", new JsonObject
            {
                ["magFilter"] = filter,
                ["minFilter"] = sampling.Mipmaps ? Trilinear : filter,
                ["wrapS"] = Wrap(sampling.WrapU),
                ["wrapT"] = Wrap(sampling.WrapV),
            }),
        };
        if ((string?)file.Root["images"]![image]!["mimeType"] != "image/webp")
        {
            texture["source"] = image;
        }
        else
        {
            file.Extension(texture, "EXT_texture_webp")["source"] = image;
            file.Root["extensionsRequired"] = new JsonArray("EXT_texture_webp");
        }
        return Once("textures", texture);
    }

    private int Once(string list, JsonObject item)
    {
        string key = list + item.ToJsonString();
        return _known.TryGetValue(key, out int index) ? index : _known[key] = file.Add(list, item);
    }

    private sealed record Part(SampledTexture? Source, TextureChannel Channel);
}

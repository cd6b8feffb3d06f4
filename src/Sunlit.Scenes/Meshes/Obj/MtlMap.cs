using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>One of a material's pictures, with its options: <c>-s 2 2 1 -clamp on old wood.png</c>.</summary>
/// <param name="Channel">The one that the options name, if any.</param>
internal sealed record MtlMap(SampledTexture Texture, TextureChannel? Channel = null, float Strength = 1f)
{
    public string Path => Texture.Image.Path;

    /// <summary>Null if the line names no picture, or one that cannot be found.</summary>
    public static MtlMap? Read(ref Line line, Action<Diagnostic> report)
    {
        var map = new MtlMap(new SampledTexture(new ImageTexture("")));
        for (Line ahead = line; ahead.Word() is [(byte)'-', .. var option] && ahead.HasWord(); ahead = line)
        {
            map = map.With(Line.Decode(option).ToLowerInvariant(), ref ahead);
            line = ahead;
        }
        if (!line.HasWord())
            return null;
        string name = line.Rest();
        if (ObjNames.WithoutComment(name) is var shorter && shorter != name && CompanionFile.Find(line.Location.File!, name) is null)
            name = shorter;
        // Exporters write a bare folder or a dot for a slot that has no picture.
        if (name is "." or "\"\"" or [.., '/' or '\\'] || CompanionFile.FindTexture(name, line.Location, report) is not { } path)
            return null;
        return map with { Texture = map.Texture with { Image = new ImageTexture(path) } };
    }

    public SampledTexture As(TextureChannel usual) => Texture with { Channel = usual >= TextureChannel.Red ? Channel ?? usual : usual };

    /// <summary>Whether the header of a PNG, TGA or WebP file announces an alpha channel.</summary>
    public bool HasAlpha() => ByteSource.Read(Path, _ => { }, source => source.Peek(4096).ToArray()) switch
    {
        [0x89, (byte)'P', ..] and { Length: > 25 } png => png[25] is 4 or 6 || png.AsSpan().IndexOf("tRNS"u8) >= 0,
        [(byte)'R', (byte)'I', ..] and { Length: > 24 } webp => (webp[webp[15] == 'X' ? 20 : 24] & 16) != 0 && webp[15] != ' ',
        { Length: > 17 } tga => Path.EndsWith(".tga", StringComparison.OrdinalIgnoreCase) && tga[16] == 32,
        _ => false,
    };

    /// <summary>Takes up to three numbers, but never the last word, which is the picture's name.</summary>
    private static Vec2 Pair(ref Line line, Vec2 usual)
    {
        Span<float> numbers = [usual.X, usual.Y, 0f];
        int count = 0;
        for (Line ahead = line; count < 3 && Numbers.TryParse(ahead.Word(), out float number) && ahead.HasWord(); line = ahead)
            numbers[count++] = float.IsFinite(number) ? number : throw ahead.Error("a map's option must be a finite number");
        return new Vec2(numbers[0], numbers[1]);
    }

    private MtlMap With(string option, ref Line line)
    {
        if (option is "clamp" or "imfchan" or "blendu" or "blendv" or "cc" or "type" or "colorspace")
        {
            return (option, Line.Decode(line.Word()).ToLowerInvariant()) switch
            {
                ("clamp", "on") => this with { Texture = Texture with { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Clamp } },
                ("imfchan", "r") => this with { Channel = TextureChannel.Red },
                ("imfchan", "g" or "l") => this with { Channel = TextureChannel.Green },
                ("imfchan", "b") => this with { Channel = TextureChannel.Blue },
                ("imfchan", "m") => this with { Channel = TextureChannel.Alpha },
                _ => this,
            };
        }
        Vec2 pair = Pair(ref line, option switch { "s" or "bm" => new Vec2(1f, 1f), "mm" => new Vec2(0f, 1f), _ => default });
        return option switch
        {
            "s" => this with { Texture = Texture with { AlongU = new Vec2(pair.X, 0f), AlongV = new Vec2(0f, pair.Y) } },
            "o" => this with { Texture = Texture with { Offset = pair } },
            "mm" => this with { Texture = Texture with { Lift = pair.X, Gain = pair.Y } },
            "bm" => this with { Strength = pair.X },
            _ => this,
        };
    }
}

/// <summary>Names run to the end of their line, and may hold a <c>#</c>, as 3ds Max's "Material #25" does.</summary>
internal static class ObjNames
{
    public static string WithoutComment(string name)
    {
        for (int place = 1; place < name.Length; place++)
        {
            if (name[place] == '#' && char.IsWhiteSpace(name[place - 1]) && !(place + 1 < name.Length && char.IsDigit(name[place + 1])))
                return name[..place].TrimEnd();
        }
        return name;
    }
}

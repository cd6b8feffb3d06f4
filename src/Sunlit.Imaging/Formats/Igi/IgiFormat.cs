namespace Sunlit.Imaging.Formats.Igi;

/// <summary>The Indigo renderer's format: a padded header, then XYZ as floats.</summary>
internal static class IgiFormat
{
    public const int Version = 1;
    public const int HeaderLength = 5040;
    public const int PixelSize = 12;

    /// <summary>Sunflow darkens IGI textures by this, and scenes are tuned to it.</summary>
    public const float TextureScale = 0.1f;

    /// <summary>The number 66613373.</summary>
    public static ReadOnlySpan<byte> Signature => [0x7D, 0x70, 0xF8, 0x03];
}

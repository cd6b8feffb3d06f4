using System.Numerics;

namespace Sunlit.Imaging;

/// <summary>How light brighter than white is brought into the range of an 8- or 16-bit file.</summary>
public enum ToneMap
{
    /// <summary>It is clipped, as in Sunflow.</summary>
    None,
    Reinhard,
    Aces,
    Agx,

    /// <summary>Khronos PBR Neutral: under even white light a surface keeps its base colour, and only highlights are pressed.</summary>
    Neutral,
}

/// <summary>How a picture file is written. The defaults give Sunflow's look; HDR, EXR and IGI always hold the light as it is.</summary>
public sealed record OutputOptions
{
    /// <summary>
    /// Bits a channel, or 0 for the format's usual depth. Each format takes the nearest that it has: PNG has 8 and 16, EXR 16 and 32.
    /// </summary>
    public int BitDepth { get; init; }

    /// <summary>Stops by which to brighten the picture before the tone map.</summary>
    public float Exposure { get; init; }

    public ToneMap ToneMap { get; init; }

    /// <summary>Whether to hide banding under noise of less than one level.</summary>
    public bool Dither { get; init; }

    /// <summary>A linear colour to lay the picture over, in any format.</summary>
    internal Vector3? Backdrop { get; init; }

    /// <summary>The pixels are numbers rather than light, so they skip the sRGB curve.</summary>
    internal bool IsData { get; init; }
}

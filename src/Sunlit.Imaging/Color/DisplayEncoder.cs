using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Color;

/// <summary>Turns light into the levels of an 8- or 16-bit file: exposure, tone map, the sRGB curve and rounding.</summary>
/// <param name="straightAlpha">Whether colour is divided by alpha first, as PNG wants.</param>
internal sealed class DisplayEncoder(OutputOptions options, bool straightAlpha)
{
    private readonly float _gain = MathF.Pow(2, options.Exposure);
    private readonly ToneMap _toneMap = options.ToneMap;
    private readonly bool _dither = options.Dither;
    private readonly bool _isData = options.IsData;

    /// <summary>Writes four bytes a pixel, RGBA. The run starts at (x, y) of the whole picture, which places the dither.</summary>
    public void ToBytes(ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        Span<uint> words = MemoryMarshal.Cast<byte, uint>(target);
        for (int i = 0; i < pixels.Length; i++)
        {
            Vector128<byte> levels = Levels(pixels[i], x + i, y, byte.MaxValue).AsByte();
            words[i] = Vector128.Shuffle(levels, Vector128.Create(0x0C080400u).AsByte()).AsUInt32().ToScalar();
        }
    }

    /// <summary>Writes eight bytes a pixel, RGBA with the high byte first.</summary>
    public void ToBigEndianShorts(ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        for (int i = 0; i < pixels.Length; i++)
        {
            Vector128<uint> levels = Levels(pixels[i], x + i, y, ushort.MaxValue);
            Vector128<ushort> shorts = Vector128.Narrow(levels, levels);
            BinaryPrimitives.WriteUInt64LittleEndian(target[(8 * i)..], (shorts << 8 | shorts >>> 8).AsUInt64().ToScalar());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<uint> Levels(Vector4 pixel, int x, int y, float white)
    {
        Vector128<float> light = pixel.AsVector128();
        Vector128<float> color = (straightAlpha ? light / light[3] : light) * _gain;
        if (_toneMap != ToneMap.None)
            color = MapTones(color);
        Vector128<float> clamped = Srgb.Clamp(color.WithElement(3, light[3]));
        Vector128<float> encoded = _isData ? clamped : Srgb.EncodeColor(clamped);
        Vector128<float> rounding = _dither ? Noise(x, y) : Vector128.Create(0.5f);
        return Vector128.ConvertToInt32(encoded * white + rounding).AsUInt32();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector128<float> MapTones(Vector128<float> color) => ToneCurves.Apply(_toneMap, color.AsVector3()).AsVector128();

    /// <summary>
    /// Even noise in 0…1 in place of the half that rounds: the mean level is then the true one, and black and white stay pure.
    /// It stops 1/64 short of 1, so that adding it to the top 16-bit level cannot carry.
    /// </summary>
    private static Vector128<float> Noise(int x, int y)
    {
        uint hash = (uint)x * 0x9E3779B1 ^ (uint)y * 0x85EBCA77;
        hash = (hash ^ hash >> 16) * 0x7FEB352D;
        hash = (hash ^ hash >> 15) * 0x846CA68B;
        float noise = ((hash >> 27) + 0.5f) / 32;
        return Vector128.Create(noise, noise, noise, 0.5f);
    }
}

using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Colour;

/// <summary>Turns light into the levels of an 8- or 16-bit file: exposure, tone map, the sRGB curve and rounding.</summary>
/// <param name="straightAlpha">Whether colour is divided by alpha first, as PNG wants.</param>
internal sealed class DisplayEncoder(OutputOptions options, bool straightAlpha)
{
    private readonly float gain = MathF.Pow(2, options.Exposure);
    private readonly ToneMap toneMap = options.ToneMap;
    private readonly bool dither = options.Dither;
    private readonly bool isData = options.IsData;

    /// <summary>Writes four bytes a pixel, RGBA. The run starts at (x, y) of the whole picture, which places the dither.</summary>
    public void ToBytes(ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        for (int i = 0; i < pixels.Length; i++)
        {
            Vector128<uint> levels = Levels(pixels[i], x + i, y, byte.MaxValue);
            Vector128<ushort> shorts = Vector128.Narrow(levels, levels);
            BinaryPrimitives.WriteUInt32LittleEndian(target[(4 * i)..], Vector128.Narrow(shorts, shorts).AsUInt32().ToScalar());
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
        Vector4 colour = (straightAlpha ? pixel / pixel.W : pixel) * gain;
        if (toneMap != ToneMap.None)
            colour = ToneCurves.Apply(toneMap, colour.AsVector3()).AsVector4();
        Vector128<float> encoded = isData
            ? Vector128.Create(colour.X, colour.Y, colour.Z, pixel.W)
            : Vector128.Create(Srgb.Encode(colour.X), Srgb.Encode(colour.Y), Srgb.Encode(colour.Z), pixel.W);

        // The comparison fails for NaN, which so becomes zero.
        encoded = Vector128.MinNative(encoded & Vector128.GreaterThan(encoded, Vector128<float>.Zero), Vector128<float>.One);
        Vector128<float> rounding = dither ? Noise(x, y) : Vector128.Create(0.5f);
        return Vector128.ConvertToInt32Native(encoded * white + rounding).AsUInt32();
    }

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

using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>Sunflow's images and skies, read for a whole block.</summary>
internal static unsafe class BlockImages
{
    /// <summary>Whether it is a plain colour, or an image at the surface's own UVs.</summary>
    [MethodImpl(Inline.Always)]
    public static bool Reads(CpuDevice device, in ColorSource source) =>
        source.Texture == ColorSource.NoTexture || device.At(device.Texturing.Textures, source.Texture).Kind == TextureKind.Image;

    [MethodImpl(Inline.Never)]
    public static void Read(CpuDevice device, in ColorSource source, in SquareLanes<VectorLanes> uv, out RgbLanes<VectorLanes> color)
    {
        if (source.Texture == ColorSource.NoTexture)
        {
            color = source.Base;
            return;
        }
        Sample(device, device.At(device.Texturing.Textures, source.Texture).Image, uv, out color);
        color = color * (RgbLanes<VectorLanes>)source.Gain + source.Base;
    }

    /// <summary><see cref="Sky.Radiance"/> of any sky but <see cref="SkyKind.Surroundings"/>, with no negative channel.</summary>
    [MethodImpl(Inline.Never)]
    public static void ReadSky(CpuDevice device, in SkyData sky, in Vec3Lanes<VectorLanes> direction, out RgbLanes<VectorLanes> radiance)
    {
        radiance = sky.Color;
        if (sky.Kind == SkyKind.Daylight)
            Daylight(device, sky, direction, ref radiance);
        if (sky.Kind != SkyKind.Image)
            return;
        var local = new Vec3Lanes<VectorLanes>(direction.Dot(sky.Axes.U), direction.Dot(sky.Axes.V), -direction.Dot(sky.Axes.W));
        Trigonometry<VectorLanes>.Bearings(local, out VectorLanes around, out VectorLanes down);
        Sample(device, sky.Image, new SquareLanes<VectorLanes> { X = 0.5f - around, Y = VectorLanes.Min(down, 0.9999999f) }, out radiance);
    }

    /// <summary>As <see cref="ImageData.Sample"/>.</summary>
    [MethodImpl(Inline.Never)]
    private static void Sample(CpuDevice device, in ImageData image, in SquareLanes<VectorLanes> uv, out RgbLanes<VectorLanes> color)
    {
        Unsafe.SkipInit(out TexelLanes<VectorLanes> texels);
        VectorLanes left = Split(uv.X, image.Width, out texels.Across), row = Split(uv.Y, image.Height, out texels.Down);
        Words below = Words.Truncate(image.Height - 1 - row) * (uint)image.Width + Words.Truncate(left);
        Words above = below + Words.Select(row < image.Height - 1, (uint)-image.Width, 0u);
        texels.IsLinear = image.Levels == 0 ? 1 : 0;
        texels.IsBlended = image.Floats.Length;
        if (image.Floats.Length > 0)
        {
            Words step = Words.Select(left < image.Width - 1, 4u, 0u);
            BlendFloats((float*)device.Address(image.Floats), below << 2, above << 2, step, ref texels);
        }
        else
        {
            // A row holds the texel to the right as well. Where there is none, it has no weight.
            Rows.Load(device.Address(image.Bytes), below, out RowLanes<VectorLanes> pair);
            (texels.UpperLeft.Bits, texels.UpperRight.Bits) = (pair.X, pair.Y);
            Rows.Load(device.Address(image.Bytes), above, out pair);
            (texels.LowerLeft.Bits, texels.LowerRight.Bits) = (pair.X, pair.Y);
        }
        texels.Color(image.ReadsAlpha != 0 ? Channel.Alpha : Channel.Color, out color);
    }

    [MethodImpl(Inline.Always)]
    private static VectorLanes Split(VectorLanes coordinate, int size, out VectorLanes eased)
    {
        VectorLanes fraction = coordinate - VectorLanes.Floor(coordinate);
        VectorLanes place = (fraction & (fraction > 0f)) * (size - 1), whole = VectorLanes.Floor(place), rest = place - whole;
        eased = rest * rest * (3f - 2f * rest);
        return whole;
    }

    [MethodImpl(Inline.Never)]
    private static void BlendFloats(float* words, in Words first, in Words second, in Words step, ref TexelLanes<VectorLanes> texels)
    {
        Blend(words, first, step, texels.Across, out texels.Blended);
        Blend(words, second, step, texels.Across, out RowLanes<VectorLanes> other);
        Mix(ref texels.Blended, other, texels.Down);
    }

    [MethodImpl(Inline.Never)]
    private static void Blend(float* words, in Words places, in Words step, in VectorLanes share, out RowLanes<VectorLanes> blend)
    {
        Rows.Load(words, places, out blend);
        Rows.Load(words, places + step, out RowLanes<VectorLanes> next);
        Mix(ref blend, next, share);
    }

    [MethodImpl(Inline.Always)]
    private static void Mix(ref RowLanes<VectorLanes> row, in RowLanes<VectorLanes> other, VectorLanes share)
    {
        row.X = VectorLanes.MultiplyAdd(other.X - row.X, share, row.X);
        row.Y = VectorLanes.MultiplyAdd(other.Y - row.Y, share, row.Y);
        row.Z = VectorLanes.MultiplyAdd(other.Z - row.Z, share, row.Z);
        row.W = VectorLanes.MultiplyAdd(other.W - row.W, share, row.W);
    }

    /// <param name="radiance">The ground's, at first.</param>
    [MethodImpl(Inline.Never)]
    private static void Daylight(CpuDevice device, in SkyData sky, in Vec3Lanes<VectorLanes> given, ref RgbLanes<VectorLanes> radiance)
    {
        Vec3Lanes<VectorLanes> up = sky.Axes.W;
        VectorLanes height = given.Dot(up), isGround = sky.ExtendsBelowHorizon == 0 ? height < 0f : default;
        Vec3Lanes<VectorLanes> direction = given.Plus(up, VectorLanes.Max(Sky.LowestHeight - height, 0f)).Normalized();
        Vec3Lanes<VectorLanes> chord = direction - sky.TowardsSun;
        Vec3* profile = device.Address(sky.Profile);
        ReadProfile(profile, direction.Dot(up), out RowLanes<VectorLanes> byHeight);
        ReadProfile(profile + SkyData.ProfileLength, 0.25f * chord.Dot(chord), out RowLanes<VectorLanes> byAngle);
        Sky.FromChromaticity(
            VectorLanes.Max(byHeight.X * byAngle.X, 0f), byHeight.Y * byAngle.Y, byHeight.Z * byAngle.Z, out RgbLanes<VectorLanes> color);
        Lift(isGround, color, ref radiance);
    }

    [MethodImpl(Inline.Never)]
    private static void Lift(in VectorLanes isGround, in RgbLanes<VectorLanes> sky, ref RgbLanes<VectorLanes> radiance)
    {
        RgbLanes<VectorLanes> color = RgbLanes<VectorLanes>.Select(isGround, radiance, sky);
        radiance = color - RgbLanes<VectorLanes>.Grey(VectorLanes.Min(VectorLanes.Min(color.R, 0f), VectorLanes.Min(color.G, color.B)));
    }

    [MethodImpl(Inline.Never)]
    private static void ReadProfile(Vec3* profile, in VectorLanes square, out RowLanes<VectorLanes> value)
    {
        VectorLanes position = VectorLanes.Min(VectorLanes.Sqrt(square & (square > 0f)), 0.999999f) * (SkyData.ProfileLength - 1);
        VectorLanes whole = VectorLanes.Floor(position);
        Blend((float*)profile, Words.Truncate(3f * whole), 3u, position - whole, out value);
    }
}

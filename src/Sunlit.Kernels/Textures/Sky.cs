namespace Sunlit.Kernels.Textures;

internal enum SkyKind
{
    None,

    /// <summary>One Color, which only camera rays see.</summary>
    Background,

    /// <summary>One Color, which stands in for a sky under a shader override.</summary>
    Plain,

    Image,

    /// <summary>Color, times the image if there is one, laid out as in three.js and Blender. V of the axes is up.</summary>
    Surroundings,

    Daylight,
}

/// <summary>What a ray sees when it hits nothing.</summary>
internal struct SkyData
{
    /// <summary>The length of each of the two curves of <see cref="Profile"/>.</summary>
    public const int ProfileLength = 513;

    public SkyKind Kind;

    /// <summary>Not 0 if camera rays pass through to transparency.</summary>
    public int HiddenFromCamera;

    /// <summary>For daylight, the ground's.</summary>
    public Rgb Color;

    /// <summary>For an image: its centre, side and up. For daylight: W is up.</summary>
    public Frame Axes;

    public ImageData Image;
    public Vec3 TowardsSun;
    public int ExtendsBelowHorizon;

    /// <summary>
    /// Preetham's luminance and chromaticity (Y, x, y) are each a function of height times one of the angle to the sun. These are the
    /// two, by the square root of the height and then by the sine of half the angle.
    /// </summary>
    public Table<Vec3> Profile;

    public readonly bool GivesLight => Kind is not (SkyKind.None or SkyKind.Background);
}

internal static class Sky
{
    public const float LowestHeight = 0.001f;

    public static Rgb CutOff(Rgb color, float ceiling) =>
        new(Scalar.Clamp(color.R, 0f, ceiling), Scalar.Clamp(color.G, 0f, ceiling), Scalar.Clamp(color.B, 0f, ceiling));

    /// <summary>The radiance from a direction. Daylight may have a negative channel.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Radiance<TScene>(TScene scene, in SkyData sky, in Vec3 direction) where TScene : struct, ITextureView
    {
        if (Features.Has(SkyKind.Daylight) && sky.Kind == SkyKind.Daylight)
            return Daylight(scene, sky, direction);
        if (Features.Has(SkyKind.Surroundings) && sky.Kind == SkyKind.Surroundings && sky.Image.Width > 0)
            return sky.Color * Surroundings(scene, sky.Image, sky.Axes.ToLocal(direction).NormalizedOr(Vec3.UnitY));
        if (!Features.Has(SkyKind.Image) || sky.Kind != SkyKind.Image)
            return sky.Color;
        Vec3 local = sky.Axes.ToLocal(direction);
        float u = 0.5f - MathF.Atan2(local.Y, local.X) * (1f / Scalar.TwoPi);
        float v = MathF.Acos(Scalar.Clamp(-local.Z, -1f, 1f)) * Scalar.InversePi;
        return sky.Image.Sample(scene, new Vec2(u, Scalar.Min(v, 0.9999999f)));
    }

    [MethodImpl(Inline.Never)]
    private static Rgb Surroundings<TScene>(TScene scene, in ImageData image, Vec3 local) where TScene : struct, ITextureView
    {
        float u = 0.5f + MathF.Atan2(local.Z, local.X) * (1f / Scalar.TwoPi);
        float v = MathF.Acos(Scalar.Clamp(-local.Y, -1f, 1f)) * Scalar.InversePi;
        return SampledImage.Blend(scene, image, TextureOptions.WrapU, new Vec2(u, v));
    }

    [MethodImpl(Inline.Always)]
    private static Rgb Daylight<TScene>(TScene scene, in SkyData sky, Vec3 direction) where TScene : struct, ITextureView
    {
        float height = Vec3.Dot(direction, sky.Axes.W);
        if (height < LowestHeight)
        {
            if (height < 0f && sky.ExtendsBelowHorizon == 0)
                return sky.Color;
            direction = (direction + sky.Axes.W * (LowestHeight - height)).NormalizedOr(sky.Axes.W);
            height = Vec3.Dot(direction, sky.Axes.W);
        }
        Vec3 byHeight = Read(scene, sky.Profile, 0, Scalar.SqrtOrZero(height));
        Vec3 byAngle = Read(scene, sky.Profile, SkyData.ProfileLength, 0.5f * (direction - sky.TowardsSun).Length);
        FromChromaticity<SingleLane>(
            Scalar.Max(byHeight.X * byAngle.X, 0f), byHeight.Y * byAngle.Y, byHeight.Z * byAngle.Z, out RgbLanes<SingleLane> color);
        return color.Get(0);
    }

    [MethodImpl(Inline.Always)]
    private static Vec3 Read<TScene>(TScene scene, Table<Vec3> profile, int first, float fraction) where TScene : struct, ITextureView
    {
        float position = Scalar.Min(fraction, 0.999999f) * (SkyData.ProfileLength - 1);
        int index = (int)position;
        return Vec3.Mix(scene.At(profile, first + index), scene.At(profile, first + index + 1), position - index);
    }

    /// <summary>Goes through the XYZ of the three CIE daylight spectra, as Sunflow does, rather than by x/y.</summary>
    [MethodImpl(Inline.Never)]
    public static void FromChromaticity<TLane>(in TLane luminance, in TLane x, in TLane y, out RgbLanes<TLane> color)
        where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> xyz = ((Vec3Lanes<TLane>)new Vec3(10246.121f, 10676.695f, 12372.502f) * (0.0241f + 0.2562f * x - 0.7341f * y))
            .Plus(new Vec3(187.755f, 192.597f, 3482.876f), -1.3515f - 1.7703f * x + 5.9114f * y)
            .Plus(new Vec3(213.148f, 76.295f, -235.716f), 0.03f - 31.4424f * x + 30.0717f * y);
        TLane scale = TLane.Select(TLane.Abs(xyz.Y) > 1e-6f, luminance / xyz.Y, 0f);
        color = (RgbLanes<TLane>)Rgb.FromXyz(0f, 1f, 0f) * luminance;
        color.Add(Rgb.FromXyz(1f, 0f, 0f), xyz.X * scale);
        color.Add(Rgb.FromXyz(0f, 0f, 1f), xyz.Z * scale);
    }
}

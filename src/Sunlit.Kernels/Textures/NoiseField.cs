namespace Sunlit.Kernels.Textures;

/// <summary>
/// One of the three bump functions of Sunflow's perlin modifier: 0 is lumps, 1 is marbled stripes, any other is crinkles.
/// </summary>
internal readonly record struct NoiseField(int Function, float Size, float Scale)
{
    /// <summary>The exact gradient at Size times the point, times Scale.</summary>
    [MethodImpl(Inline.Never)]
    public Vec3 Slope<TScene>(TScene scene, Vec3 position) where TScene : struct, ITextureView
    {
        Vec3 point = position * Size, slope = Vec3.Zero;
        float turbulence = -0.5f;
        for (float frequency = Function == 0 ? 8f : 1f; frequency <= 16f; frequency *= 2f)
        {
            float value = Octave(scene, point, frequency, out Vec3 gradient);
            if (Function == 0)
                return gradient * (0.03f * Scale);
            turbulence += MathF.Abs(value) / frequency;
            slope += gradient * ((value < 0f ? -1f : 1f) / frequency);
        }
        if (Function != 1)
            return slope * (-0.1f * Scale);
        const float Stripes = 3.2f * Scalar.Pi;
        float phase = Stripes * (point.X + 2f * turbulence);
        return (Vec3.UnitX + slope * 2f) * (0.01f * Scale * (0.5f + 0.5f * MathF.Sin(phase)) * MathF.Cos(phase) * Stripes);
    }

    /// <summary>Noise on a lattice that is turned twice by 45°, so that its axes do not show.</summary>
    private static float Octave<TScene>(TScene scene, Vec3 point, float frequency, out Vec3 gradient) where TScene : struct, ITextureView
    {
        const float Turn = 0.707f;
        float x = Turn * (point.X - point.Z);
        Vec3 turned = new Vec3(Turn * (x - point.Y), Turn * (x + point.Y), Turn * (point.X + point.Z)) * frequency;
        float value = PerlinNoise.Evaluate(scene, scene.Texturing.NoisePermutation, turned + new Vec3(100f, 0f, 0f), out Vec3 along);
        float byX = Turn * (along.X + along.Y);
        gradient = new Vec3(Turn * (byX + along.Z), Turn * (along.Y - along.X), Turn * (along.Z - byX)) * frequency;
        return value;
    }
}

using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>Measures the albedos of the very lobes that are rendered, so that the tables cannot disagree with them.</summary>
internal static class AlbedoIntegrator
{
    private const int Samples = 512;

    // A lattice, and a third coordinate for choices.
    private static readonly float[] Across = Fill(index => Sequence.ToFraction(Scalar.ReverseBits((uint)index)) + 0.5f / Samples);
    private static readonly float[] Along = Fill(index => (index + 0.5f) / Samples);
    private static readonly float[] Choices = Fill(index => (float)((index + 0.5) * 0.7548776662466927 % 1));

    /// <param name="towardsX">The cosine of the view's azimuth.</param>
    public static Vec2 Specular(float cosine, float towardsX, float widthX, float widthY)
    {
        Microfacets<VectorLanes> facets = Facets(cosine, towardsX, widthX, widthY);
        Scattered<VectorLanes> scattered = default;
        VectorLanes white = 0f, grazing = 0f;
        for (int first = 0; first < Samples; first += VectorLanes.Width)
        {
            facets.SampleReflection(Square(first), ref scattered);
            facets.Reflect(scattered.Direction, out VectorLanes value, out VectorLanes density, out VectorLanes half);
            var weight = VectorLanes.Select(density > 0f, value / density, 0f);
            white += weight;
            grazing += weight * Fresnel<VectorLanes>.Grazing(half);
        }

        return new Vec2(Mean(white), Mean(grazing));
    }

    public static float Glass(float cosine, float width, float ratio)
    {
        Microfacets<VectorLanes> facets = Facets(cosine, 1f, width, width);
        var lobe = new SolidLobe<VectorLanes> { Ratio = ratio, Gain = Rgb.White };
        Scattered<VectorLanes> scattered = default;
        VectorLanes sum = 0f;
        for (int first = 0; first < Samples; first += VectorLanes.Width)
        {
            lobe.Sample(facets, Square(first), Load(Choices, first), ref scattered);
            sum += VectorLanes.Select(scattered.Valid, facets.Unshadowed(scattered.Direction), 0f);
        }

        return Mean(sum);
    }

    public static float Sheen(float cosine, float roughness)
    {
        var lobe = new SheenLobe<VectorLanes> { Color = Rgb.White };
        lobe.Set(roughness, cosine);
        Vec3Lanes<VectorLanes> view = View(cosine, 1f);
        VectorLanes sum = 0f;
        for (int first = 0; first < Samples; first += VectorLanes.Width)
        {
            // The samples crowd towards the horizon, as the lobe does, and cover one of its two like halves.
            SquareLanes<VectorLanes> square = Square(first);
            VectorLanes height = square.Y * square.Y, radius = VectorLanes.Sqrt(1f - height * height);
            Trigonometry<VectorLanes>.SineAndCosine(0.5f * square.X, out VectorLanes y, out VectorLanes x);
            Response<VectorLanes> response = default;
            lobe.Evaluate(view, new(x * radius, y * radius, height), ref response);
            sum += response.Value.R * square.Y * (2f * Scalar.TwoPi);
        }

        return Mean(sum);
    }

    private static Vec3 View(float cosine, float towardsX)
    {
        float sine = Scalar.SqrtOrZero(1f - cosine * cosine);
        return new Vec3(sine * towardsX, sine * Scalar.SqrtOrZero(1f - towardsX * towardsX), cosine);
    }

    private static Microfacets<VectorLanes> Facets(float cosine, float towardsX, float widthX, float widthY)
    {
        Microfacets<VectorLanes> facets = default;
        facets.Set(View(cosine, towardsX), Math.Max(widthX, Microfacets<VectorLanes>.LeastWidth), widthY);
        return facets;
    }

    private static float[] Fill(Func<int, float> value)
    {
        float[] values = new float[Samples];
        for (int index = 0; index < Samples; index++)
            values[index] = value(index);
        return values;
    }

    private static VectorLanes Load(float[] values, int first) => new(new System.Numerics.Vector<float>(values, first));

    private static SquareLanes<VectorLanes> Square(int first) => new() { X = Load(Across, first), Y = Load(Along, first) };

    private static float Mean(VectorLanes sum) => System.Numerics.Vector.Sum(sum.Value) / Samples;
}

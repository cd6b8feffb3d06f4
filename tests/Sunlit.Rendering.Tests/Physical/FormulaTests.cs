using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Tests.Physical;

/// <summary>The lobes against glTF's formulas, worked in double precision.</summary>
internal sealed class FormulaTests
{
    private static readonly PrincipledShader Black = new() { BaseColor = Rgb.Black };

    private static IEnumerable<Vec3[]> Angles =>
    [
        [Specimen.Towards(0.9, 0.3), Specimen.Towards(0.8, 3)],
        [Specimen.Towards(0.3, 1), Specimen.Towards(0.2, 4)],
        [Specimen.Towards(0.15, 2), Specimen.Towards(0.7, 2.5)],
    ];

    // A black metal has no reflectance straight on, so nothing is given back to it, and only the formula is left.
    [TestCaseSource(nameof(Angles))]
    public void AMetalIsGgxWithCorrelatedMasking(Vec3 view, Vec3 light) => Near(
        Value(Black with { Metallic = 1f, Roughness = 0.7f }, view, light).G, Ggx(view, light, 0.49, 0.49) * Grazing(view, light));

    [TestCaseSource(nameof(Angles))]
    public void AnisotropyWidensTheLobeAlongTheTurnedTangent(Vec3 view, Vec3 light)
    {
        PrincipledShader shader = Black with { Metallic = 1f, Roughness = 0.5f, Anisotropy = 0.6f, AnisotropyRotation = 40f };
        Transform back = Transform.Rotation(Vec3.UnitZ, -40f);
        Near(Value(shader, view, light).G, Ggx(back.Vector(view), back.Vector(light), 0.25 + 0.75 * 0.36, 0.25) * Grazing(view, light));
    }

    [TestCaseSource(nameof(Angles))]
    public void AClearCoatHasItsOwnRoughness(Vec3 view, Vec3 light) => Near(
        Value(Black with { Specular = 0f, Clearcoat = 0.5f, ClearcoatRoughness = 0.4f }, view, light).G,
        0.5 * Ggx(view, light, 0.16, 0.16) * (0.04 + 0.96 * Grazing(view, light)),
        tolerance: 0.01);

    [TestCaseSource(nameof(Angles))]
    public void ARoughSheetIsItsReflectionMirrored(Vec3 view, Vec3 light)
    {
        var white = new PrincipledShader { BaseColor = Rgb.White, Roughness = 0.6f };
        Near(
            Value(white with { Specular = 0f, Transmission = 1f }, view, light with { Z = -light.Z }).G,
            Value(white with { Metallic = 1f }, view, light).G);
    }

    [TestCaseSource(nameof(Angles))]
    public void SheenIsCharlie(Vec3 view, Vec3 light)
    {
        const double width = 0.64, blend = (1 - width) * (1 - width);
        static double Mix(double rough, double smooth) => rough + (smooth - rough) * blend;
        static double Fit(double x) => Mix(21.5473, 25.3245) / (1 + Mix(3.82987, 3.32435) * Math.Pow(x, Mix(0.19823, 0.16801)))
            + Mix(-1.9776, -1.27393) * x + Mix(-4.32054, -4.85967);
        static double Masking(double x) => Math.Exp(x < 0.5 ? Fit(x) : 2 * Fit(0.5) - Fit(1 - x));
        double sine = Math.Sqrt(1 - Math.Pow((view + light).Normalized().Z, 2));
        double expected = (2 + 1 / width) * Math.Pow(sine, 1 / width) / Math.Tau / ((1 + Masking(view.Z) + Masking(light.Z)) * 4 * view.Z);
        Near(Value(Black with { Specular = 0f, SheenColor = Rgb.Grey(0.5f), SheenRoughness = 0.8f }, view, light).G, 0.5 * expected);
    }

    [Test]
    public void DiffuseTransmissionSplitsLambert()
    {
        var leaf = new PrincipledShader { Specular = 0f, DiffuseTransmission = 0.25f, DiffuseTransmissionColor = new Rgb(0.2f, 1f, 0.4f) };
        Value(leaf, Vec3.UnitZ, Specimen.Towards(0.5)).ShouldBe(0.8 * 0.75 * 0.5 / Math.PI);
        Value(leaf, Vec3.UnitZ, Specimen.Towards(-0.5)).ShouldBe(new Rgb(0.2f, 1f, 0.4f) * (0.25f * 0.5f / MathF.PI));
    }

    [Test]
    public void TheSpecularColorTintsTheLayerAndItsLargestChannelShadesTheBase()
    {
        var shader = new PrincipledShader { Roughness = 0f, Ior = 2f, Specular = 0.5f, SpecularColor = new Rgb(3f, 1f, 0f) };
        Scatterer<VectorLanes> lobes = Specimen.Lobes(shader, Vec3.UnitZ);
        lobes.Specular.Facing.Get(0).ShouldBe(new Rgb(3f, 1f, 0f) * (0.5f / 9f));
        Specimen.Evaluate(lobes, Vec3.UnitZ).Value.ShouldBe(0.8 * (1 - 0.5 / 3) / Math.PI);
    }

    [TestCase(1.0, 300.0, 1.3, 0.04)]
    [TestCase(0.5, 400.0, 1.8, 0.04)]
    [TestCase(0.3, 150.0, 1.5, 0.7)]
    public void IridescenceIsTheSumOfTwoOrdersOfInterference(double cosine, double thickness, double index, double facing)
    {
        static double Schlick(double straight, double cosine) => straight + (1 - straight) * Math.Pow(1 - cosine, 5);
        double inner = Math.Sqrt(1 - (1 - cosine * cosine) / (index * index)), under = (1 + Math.Sqrt(facing)) / (1 - Math.Sqrt(facing));
        double top = Schlick(Math.Pow((index - 1) / (index + 1), 2), cosine),
            bottom = Schlick(Math.Pow((under - index) / (under + index), 2), inner);
        double within = (1 - top) * (1 - top) * bottom / (1 - top * bottom), shift = Math.PI + (under < index ? Math.PI : 0);
        Rgb expected = Rgb.Grey((float)(top + within));
        for (int order = 1; order <= 2; order++)
        {
            double phase = Math.Tau * order * 2 * index * thickness * inner * 1e-9, own = order * shift;
            float Gaussian(double height, double position, double variance) => (float)(
                height * Math.Sqrt(Math.Tau * variance) * Math.Cos(position * phase + own) * Math.Exp(-variance * phase * phase)
                    / 1.0685e-7);
            Rgb seen = Rgb.FromXyz(
                Gaussian(5.4856e-13, 1.681e6, 4.3278e9) + Gaussian(9.747e-14, 2.2399e6, 4.5282e9),
                Gaussian(4.4201e-13, 1.7953e6, 9.3046e9),
                Gaussian(5.2481e-13, 2.2084e6, 6.6121e9));
            expected += seen * (float)(2 * (within - (1 - top)) * Math.Pow(top * bottom, order / 2.0));
        }

        var shader = new PrincipledShader
        {
            BaseColor = Rgb.Grey((float)facing),
            Metallic = 1f,
            Roughness = 0f,
            Iridescence = 1f,
            IridescenceIor = (float)index,
            IridescenceThicknessMax = (float)thickness,
        };
        Specimen.Lobes(shader, Specimen.Towards(cosine)).Albedo.Get(0).ShouldBe(expected, 0.002);
    }

    [Test]
    public void DispersionHasItsAbbeNumberAndKeepsWhiteWhite()
    {
        var flint = new PrincipledData { Ior = 1.6f, Dispersion = 20f / 35f };
        float Index(float wavelength) => Boundary<CpuWave, SingleLane>.Index(flint, wavelength).Value;
        Assert.That(Index(587.56f), Is.EqualTo(1.6).Within(1e-4));
        Assert.That(0.6 / (Index(486.13f) - Index(656.27f)), Is.EqualTo(35).Within(0.05));

        Rgb mean = Rgb.Black;
        for (int step = 0; step < 1000; step++)
        {
            Boundary<CpuWave, SingleLane>.Color((step + 0.5f) / 1000f, out RgbLanes<SingleLane> color);
            mean += color.Get(0) / 1000f;
        }

        mean.ShouldBe(1);
    }

    [Test]
    public void EveryByteIsDecodedFromSrgb()
    {
        for (uint level = 0; level < 256; level++)
        {
            new TexelLanes<SingleLane> { UpperLeft = level << 8 }.Color(Channel.Color, out RgbLanes<SingleLane> color);
            double encoded = level / 255.0;
            Near(color.G.Value, encoded <= 0.04045 ? encoded / 12.92 : Math.Pow((encoded + 0.055) / 1.055, 2.4), tolerance: 4e-4);
        }
    }

    private static Rgb Value(PrincipledShader shader, Vec3 view, Vec3 light) =>
        Specimen.Evaluate(Specimen.Lobes(shader, view), light).Value;

    private static void Near(double actual, double expected, double tolerance = 2e-3) =>
        Assert.That(actual, Is.EqualTo(expected).Within(tolerance * expected));

    private static double Grazing(Vec3 view, Vec3 light) => Math.Pow(1 - Vec3.Dot(view, (view + light).Normalized()), 5);

    /// <summary>With no Fresnel term, times the cosine.</summary>
    private static double Ggx(Vec3 view, Vec3 light, double widthX, double widthY)
    {
        double Lambda(Vec3 way) => (Math.Sqrt(1 + (Math.Pow(widthX * way.X, 2) + Math.Pow(widthY * way.Y, 2)) / (way.Z * way.Z)) - 1) / 2;
        Vec3 half = (view + light).Normalized();
        double slope = Math.Pow(half.X / widthX, 2) + Math.Pow(half.Y / widthY, 2) + half.Z * half.Z;
        return 1 / (Math.PI * widthX * widthY * slope * slope) / (1 + Lambda(view) + Lambda(light)) / (4 * view.Z);
    }
}

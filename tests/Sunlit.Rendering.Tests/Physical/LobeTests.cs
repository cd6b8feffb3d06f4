using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Sampling;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Tests.Physical;

internal sealed class LobeTests
{
    private static readonly PrincipledShader White = new() { BaseColor = Rgb.White };

    private static readonly Dictionary<string, PrincipledShader> Materials = new()
    {
        ["lambert"] = White with { Specular = 0f },
        ["plastic"] = White,
        ["metal"] = White with { Metallic = 1f },
        ["half metal"] = White with { Metallic = 0.5f, Ior = 2.4f },
        ["brushed"] = White with { Metallic = 1f, Anisotropy = 0.7f, AnisotropyRotation = 30f },
        ["sheet"] = White with { Transmission = 1f },
        ["half sheet"] = White with { Transmission = 0.5f },
        ["solid"] = White with { Transmission = 1f, Thickness = 1f },
        ["half solid"] = White with { Transmission = 0.5f, Thickness = 1f },
        ["leaf"] = White with { DiffuseTransmission = 0.4f },
        ["coat"] = White with { Clearcoat = 1f, ClearcoatRoughness = 0.5f },
        ["smooth coat"] = White with { Metallic = 1f, Clearcoat = 0.7f },
        ["sheen"] = White with { SheenColor = Rgb.White, SheenRoughness = 0.5f },
    };

    private static IEnumerable<string> Names => Materials.Keys;

    [Test]
    public void DirectionsFollowTheirDensity([ValueSource(nameof(Names))] string name, [Values(0.9, 0.25)] double cosine) =>
        ChiSquare(Specimen.Lobes(Materials[name] with { Roughness = 0.6f }, Specimen.Towards(cosine, 1)));

    [Test]
    public void DirectionsOutOfASolidFollowTheirDensity([Values(0.9, 0.6, 0.25)] double cosine) =>
        ChiSquare(Specimen.Lobes(Materials["solid"] with { Roughness = 0.6f }, Specimen.Towards(cosine, 1), 1 / 1.5f));

    [Test]
    public void AWhiteMaterialScattersAllTheLight(
        [ValueSource(nameof(Names))] string name, [Values(0f, 0.1f, 0.35f, 0.7f, 1f)] float roughness)
    {
        PrincipledShader shader = Materials[name] with { Roughness = roughness, SheenRoughness = Math.Max(roughness, 0.2f) };
        using var specimen = new Specimen(Stage.Of(Stage.Ball(shader)));
        float[] ratios = shader.Thickness > 0f ? [1.5f, 1 / 1.5f, 1.1f, 2.4f] : [1f];
        foreach (float ratio in ratios)
        {
            foreach (double cosine in (double[])[1, 0.7, 0.3, 0.1])
                Assert.That(
                    Albedo(specimen.Lobes(Specimen.Towards(cosine, 2), ratio), ratio).G, Is.EqualTo(1).Within(0.025), $"{cosine}, {ratio}");
        }
    }

    [Test]
    public void AnyMaterialGivesFiniteWeightsAndGainsNoEnergy()
    {
        var random = new Random(5);
        float Share() => random.Next(4) switch { 0 => 0f, 1 => 1f, _ => random.NextSingle() };
        Rgb Color() => new(Share(), Share(), Share());
        for (int trial = 0; trial < 150; trial++)
        {
            var shader = new PrincipledShader
            {
                BaseColor = Color(),
                Metallic = Share(),
                Roughness = Share(),
                Ior = 1f + 2f * Share(),
                Specular = Share(),
                SpecularColor = Color() * 2f,
                Transmission = Share(),
                Thickness = random.Next(2),
                DiffuseTransmission = Share(),
                Clearcoat = Share(),
                ClearcoatRoughness = Share(),
                SheenColor = Color(),
                SheenRoughness = Share(),
                Anisotropy = Share(),
                Iridescence = Share(),
                IridescenceIor = 1f + Share(),
                IridescenceThicknessMax = 800f * Share(),
            };
            Vec3 view = Specimen.Towards(0.1 + 0.9 * Share(), 7 * Share());
            float ratio = shader.Thickness > 0f ? shader.Ior : 1f;
            Assert.That(Albedo(Specimen.Lobes(shader, view, ratio), 1f).Largest, Is.InRange(0, 1.04), $"{shader} from {view}");
        }
    }

    private static void ChiSquare(Scatterer<VectorLanes> lobes)
    {
        const int tries = 1 << 16;
        var random = new Random(1);
        var histogram = new SphereHistogram();
        for (int block = 0; block < tries / VectorLanes.Width; block++)
        {
            lobes.Sample(Specimen.Square(random), Specimen.Draw(random), out Bounce<VectorLanes> bounce);
            for (int lane = 0; lane < VectorLanes.Width; lane++)
            {
                if (VectorLanes.At(ref bounce.Density, lane) > 0f)
                    histogram.Add(bounce.Direction.Get(lane));
            }
        }

        histogram.ShouldFollow(
            directions =>
            {
                lobes.Evaluate(directions, out Response<VectorLanes> response);
                return response.Density;
            },
            tries);
    }

    /// <summary>In power, which refraction keeps, rather than radiance, which it scales.</summary>
    private static Rgb Albedo(in Scatterer<VectorLanes> lobes, float ratio)
    {
        const int count = 1 << 13;
        Rgb sum = Rgb.Black;
        for (int first = 0; first < count; first += VectorLanes.Width)
        {
            WordLanes<VectorLanes> index = default;
            for (int lane = 0; lane < VectorLanes.Width; lane++)
                index.Set(lane, first + lane);
            SequenceLanes<VectorLanes>.Point(7u, 1, index.Reversed(), out SquareLanes<VectorLanes> square);
            SequenceLanes<VectorLanes>.Point(7u, 2, index.Reversed(), out SquareLanes<VectorLanes> choice);
            lobes.Sample(square, choice.X, out Bounce<VectorLanes> bounce);
            for (int lane = 0; lane < VectorLanes.Width; lane++)
                sum += bounce.Weight.Get(lane) * (bounce.Direction.Get(lane).Z < 0f ? ratio * ratio : 1f);
        }

        return sum / count;
    }
}

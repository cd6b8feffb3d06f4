using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Lights;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;
using Emitters = Sunlit.Kernels.Physical.Lights.EmitterLighting<Sunlit.Kernels.Cpu.Waves.CpuWave, Sunlit.Kernels.Cpu.Vectors.VectorLanes>;
using Sky = Sunlit.Kernels.Physical.Lights.SkyLighting<Sunlit.Kernels.Cpu.Waves.CpuWave, Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Rendering.Tests.Physical;

internal sealed class LightSamplingTests
{
    private const int Tries = 1 << 16;

    [TestCase(0f, 0f, 0f)]
    [TestCase(0.6f, 0f, 0.8f)]
    [TestCase(0f, -1f, 0f)]
    public void SkySamplesFollowTheirDensity(float x, float y, float z)
    {
        var sky =
            new SkyLight { Image = Image(128, 64, (u, v) => Rgb.Grey(MathF.Pow(1.2f + MathF.Sin(0.2f * u) * MathF.Cos(0.15f * v), 4))) };
        using var specimen = new Specimen(Of().Lit(sky));
        Sky.Classify(new Vec3(x, y, z), out WordLanes<VectorLanes> kind);
        Histogram(random =>
        {
            Sky.Sample(specimen.Wave, kind, Specimen.Square(random), out LightSample<VectorLanes> sample);
            return sample;
        }).ShouldFollow(
            directions =>
            {
                Sky.Find(specimen.Wave, directions, out Sky.Place place);
                Sky.Density(specimen.Wave, kind, place, out VectorLanes density);
                return density;
            },
            Tries);
    }

    [Test]
    public void ASphereIsSampledEvenlyOverItsCone()
    {
        using var specimen =
            new Specimen(Of().Lit(new SphereLight { Center = new Vec3(0f, 1.2f, 1.6f), Radius = 1.6f, Radiance = Rgb.White }));
        Histogram(random => Sample(specimen, random)).ShouldFollow(
            directions => VectorLanes.Select(directions.Dot(new Vec3(0f, 0.6f, 0.8f)) > 0.6f, 1f / (Scalar.TwoPi * 0.4f), 0f), Tries);
    }

    [Test]
    public void ATriangleIsSampledEvenlyOverItsArea()
    {
        var triangle = Panel(new Vec3(-1f, -1f, 1f), Vec3.UnitX * 3f, Vec3.UnitY * 3f) with { Indices = [0, 1, 3] };
        using var specimen = new Specimen(Of(new Instance(triangle, Glow(Rgb.White))));
        Histogram(random => Sample(specimen, random)).ShouldFollow(
            directions =>
            {
                VectorLanes x = directions.X / directions.Z, y = directions.Y / directions.Z, height = directions.Z;
                return VectorLanes.Select((height > 0f) & (x > -1f) & (y > -1f) & (x + y < 1f), 1f / (4.5f * height * height * height), 0f);
            },
            Tries);
    }

    [Test]
    public void TheTreeChoosesEachEmitterAsOftenAsItSaysAndMissesNoneThatCouldShine()
    {
        var random = new Random(3);
        var panels = new (Vec3 Corner, Vec3 First, Vec3 Second)[60];
        for (int index = 0; index < panels.Length; index++)
            panels[index] = (random.Point(4f), random.Point(0.5f), random.Point(0.5f));
        var lamp = new PrincipledShader { Emission = Rgb.White, DoubleSided = false };
        using var specimen =
            new Specimen(Of([.. panels.Select(panel => new Instance(Panel(panel.Corner, panel.First, panel.Second), lamp))]));
        var receiver = new Receiver<VectorLanes> { Normal = Vec3.UnitZ };
        int[] counts = new int[2 * panels.Length];
        for (int block = 0; block < Tries / VectorLanes.Width; block++)
        {
            VectorLanes number = Specimen.Draw(random);
            LightTree<CpuWave, VectorLanes>.Choose(
                specimen.Wave, receiver, ref number, out WordLanes<VectorLanes> emitter, out VectorLanes chance);
            for (int lane = 0; lane < VectorLanes.Width; lane++)
                counts[emitter.Get(lane)] += VectorLanes.At(ref chance, lane) > 0f ? 1 : 0;
        }

        for (int emitter = 0; emitter < counts.Length; emitter++)
        {
            LightTree<CpuWave, VectorLanes>.Chance(specimen.Wave, receiver, (uint)emitter, out VectorLanes chance);
            double expected = Tries * VectorLanes.At(ref chance, 0);
            (Vec3 corner, Vec3 first, Vec3 second) = panels[emitter / 2];
            Assert.That(counts[emitter], Is.EqualTo(expected).Within(5 * Math.Sqrt(expected) + 2));
            if (corner.Z > 0f && Vec3.Dot(Vec3.Cross(first, second), corner) < 0f)
                Assert.That(expected, Is.Positive);
        }
    }

    private static LightSample<VectorLanes> Sample(Specimen specimen, Random random)
    {
        Emitters.Sample(specimen.Wave, default, Specimen.Square(random), out LightSample<VectorLanes> sample);
        return sample;
    }

    private static SphereHistogram Histogram(Func<Random, LightSample<VectorLanes>> draw)
    {
        var random = new Random(2);
        var histogram = new SphereHistogram();
        for (int block = 0; block < Tries / VectorLanes.Width; block++)
        {
            LightSample<VectorLanes> sample = draw(random);
            for (int lane = 0; lane < VectorLanes.Width; lane++)
                histogram.Add(sample.Direction.Get(lane));
        }

        return histogram;
    }
}

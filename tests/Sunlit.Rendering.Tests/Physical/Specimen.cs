using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Tests.Physical;

/// <summary>A scene compiled for the physical engine, whose kernels a test calls by itself.</summary>
internal sealed class Specimen : IDisposable
{
    private readonly Renderer _renderer = new();
    private readonly PreparedScene _prepared;
    private readonly PathWorker _worker;

    public Specimen(Scene scene)
    {
        _prepared = _renderer.Prepare(scene.WithGi(new PhysicalGi()), null, default);
        var physical = (PhysicalScene)_prepared.Compiled.OtherEngine!;
        _worker = new PathWorker(physical.Data, physical.Tables, physical.Plugins);
    }

    public CpuWave Wave => _worker.Wave;

    public static Vec3 Towards(double cosine, double azimuth = 0) =>
        new((float)(Math.Sqrt(1 - cosine * cosine) * Math.Cos(azimuth)), (float)(Math.Sqrt(1 - cosine * cosine) * Math.Sin(azimuth)),
            (float)cosine);

    /// <summary>A material's lobes, with the normal along z and the tangent along x.</summary>
    /// <param name="ratio">For a solid, the index beyond over that before.</param>
    public static Scatterer<VectorLanes> Lobes(PrincipledShader shader, Vec3 view, float ratio = 1.5f)
    {
        using var specimen = new Specimen(Stage.Of(Stage.Ball(shader)));
        return specimen.Lobes(view, ratio);
    }

    public static (Rgb Value, float Density) Evaluate(in Scatterer<VectorLanes> lobes, Vec3 light)
    {
        lobes.Evaluate(light, out Response<VectorLanes> response);
        return (response.Value.Get(0), VectorLanes.At(ref response.Density, 0));
    }

    public static VectorLanes Draw(Random random)
    {
        VectorLanes lanes = default;
        for (int lane = 0; lane < VectorLanes.Width; lane++)
            VectorLanes.At(ref lanes, lane) = random.NextSingle();
        return lanes;
    }

    public static SquareLanes<VectorLanes> Square(Random random) => new() { X = Draw(random), Y = Draw(random) };

    /// <summary>The lobes of the scene's first material.</summary>
    public Scatterer<VectorLanes> Lobes(Vec3 view, float ratio)
    {
        PrincipledData material = Wave.At(Wave.Data.Materials, 1);
        var site =
            new Site<VectorLanes> { Geometric = Vec3.UnitZ, Normal = Vec3.UnitZ, Facing = 1f, Tangent = Vec3.UnitX, Bitangent = Vec3.UnitY };
        site.Hit.Path.Direction = (Vec3Lanes<VectorLanes>)(-view);
        var surface = new SurfaceLanes<VectorLanes> { Ratio = ratio };
        MaterialReader<CpuWave, VectorLanes>.Read(Wave, material, ref site, ref surface);
        Layering<CpuWave, VectorLanes>.Build(Wave, material, surface, out Scatterer<VectorLanes> lobes);
        return lobes;
    }

    public void Dispose()
    {
        _worker.Dispose();
        _prepared.Dispose();
        _renderer.Dispose();
    }
}

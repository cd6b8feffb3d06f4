using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Plugins;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>Answers a plug-in GI engine that is preparing itself.</summary>
internal sealed class CustomGiPass(CompiledScene scene, PhotonTracer photons) : GiPass
{
    private const int Piece = 32;

    // Each question has random numbers of its own, by its place in the order asked.
    private uint _questions;

    public override Bounds Bounds => scene.Summary.Bounds;

    public static GiCompiler Compiler(CustomGi engine) => new(
        compilation =>
        {
            compilation.AddPlugin(engine);
            return new GiData { Kind = GiKind.Plugin };
        },
        (scene, photons) =>
        {
            CustomGi prepared = engine.Prepare(new CustomGiPass(scene, photons)) ?? engine;
            return scene with { Source = scene.Source with { Options = scene.Source.Options with { Gi = prepared } } };
        },
        ForPicture: null);

    public override PhotonLanding[] TracePhotons(int count) => photons.Trace(
        PhotonPass.Global, Math.Max(0, count), _questions++,
        at => new PhotonLanding(at.Position, at.Normal, at.Direction, at.Power, at.Diffuse));

    public override T[] Visit<T>(IReadOnlyList<(Vec3 Position, Vec3 Normal)> places, Func<GiPoint, T> visit)
    {
        uint seed = Sequence.Hash((uint)scene.Source.Options.Seed, _questions++);
        var answers = new T[places.Count];
        using var cpu = new CpuScene(scene);
        photons.Workers.ForPieces(answers.Length, Piece, (first, end) =>
        {
            using CpuScene.Lease lease = cpu.Borrow();
            for (int index = first; index < end; index++)
            {
                var request = new SampleRequest(0f, 0f, Sequence.Hash(seed, (uint)index), 0, 1f);
                (Vec3 position, Vec3 normal) = places[index];
                var ray = new PathRay { Origin = position, Direction = -normal.NormalizedOr(Vec3.UnitZ), Share = 1f, Seed = request.Seed };
                HitShading<CpuDevice, VectorLanes>.PlaceSensor(scene.Data.Geometry.Lift, ray, out SurfacePoint point);
                var site = new ShadingSite(PluginHost.Of(lease.Worker.Device), request, ray, point);
                answers[index] = visit(new GiPoint(site));
            }
        });
        return answers;
    }
}

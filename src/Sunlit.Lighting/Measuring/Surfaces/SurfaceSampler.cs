using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Measuring.Surfaces;

/// <summary>A point of a surface in world space, and the area that it stands for.</summary>
/// <param name="Normal">Of the geometry itself: smoothing and bump maps do not change how much light a face catches.</param>
/// <param name="Hit">At no distance, for finding its shader.</param>
internal readonly record struct Spot(Vec3 Position, Vec3 Normal, float Area, Hit Hit);

/// <param name="Instance">The number that its hits have.</param>
internal readonly record struct Placement(int Instance, Transform ToWorld);

/// <summary>Spreads points over a shape, wherever it is placed.</summary>
internal abstract class SurfaceSampler
{
    /// <summary>False if light cannot reach the other side of its points.</summary>
    public virtual bool HasBack => true;

    /// <summary>Null for a shape with no finite area: a plane, or a Julia set.</summary>
    public static SurfaceSampler? Of(Shape shape) => shape switch
    {
        TriangleMesh mesh => new MeshSampler(mesh),
        Sphere => new BallSampler([Vec3.Zero], 1f),
        Particles particles => new BallSampler(particles.Centers, Math.Abs(particles.Radius)),
        Cylinder => new CylinderSampler(),
        Torus torus => new TorusSampler(Math.Abs(torus.RingRadius), Math.Abs(torus.TubeRadius)),
        Hair hair => new HairSampler(hair),
        BanchoffSurface => new LineSampler(Kernels.Shapes.Banchoff.BoundingRadius),
        SphereFlake flake => new LineSampler(2f * Math.Abs(flake.Radius)),
        _ => null,
    };

    /// <summary>Null if only the spots tell.</summary>
    public abstract double? Area(Transform toWorld);

    /// <summary>About <paramref name="count"/> spots. A sum over them, weighted by area, estimates the integral.</summary>
    public abstract List<Spot> Draw(Placement placed, uint seed, int count, CpuWorker worker);
}

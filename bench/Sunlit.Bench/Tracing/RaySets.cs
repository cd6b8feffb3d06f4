using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>The rays that both tracers get. They come in Z order, so that neighbours in a list point alike, as in a render.</summary>
internal static class RaySets
{
    public const int FanSize = FanSide * FanSide;

    private const int FanSide = 8;
    private const float Reach = 100f;
    private const float Lift = 1e-3f;

    /// <summary>A square picture that a mesh of about unit radius at the origin nearly fills.</summary>
    /// <param name="side">A power of two.</param>
    public static PathRay[] Camera(int side)
    {
        var eye = new Vec3(1.5f, -3.3f, 1.7f);
        Vec3 forward = -eye.Normalized();
        (Vec3 right, Vec3 up) = Across(forward);
        var rays = new PathRay[side * side];
        for (int index = 0; index < rays.Length; index++)
        {
            float x = (EvenBits(index) + 0.5f) / side - 0.5f;
            float y = (EvenBits(index >> 1) + 0.5f) / side - 0.5f;
            rays[index] = new PathRay { Origin = eye, Direction = (forward + (right * x + up * y) * 0.65f).Normalized(), Reach = Reach };
        }
        return rays;
    }

    /// <summary>A stratified, cosine-weighted fan over the whole hemisphere, at a sample of the points that the camera sees.</summary>
    public static PathRay[] Occlusion(TriangleMesh mesh, PathRay[] camera, Hit[] hits)
    {
        var random = new Random(3);
        List<PathRay> rays = [];
        for (int index = 0; index < camera.Length; index += FanSize / 2)
        {
            if (hits[index].IsMiss)
                continue;
            Vec3 Corner(int corner) => mesh.Points[mesh.Indices[3 * hits[index].Primitive + corner]];
            Vec3 normal = Vec3.Cross(Corner(1) - Corner(0), Corner(2) - Corner(0)).Normalized();
            if (Vec3.Dot(normal, camera[index].Direction) > 0f)
                normal = -normal;
            Vec3 origin = camera[index].Origin + camera[index].Direction * hits[index].Distance + normal * Lift;
            for (int cell = 0; cell < FanSize; cell++)
                rays.Add(new PathRay { Origin = origin, Direction = CosineWeighted(normal, cell, random), Reach = Reach });
        }
        return [.. rays];
    }

    private static Vec3 CosineWeighted(Vec3 normal, int cell, Random random)
    {
        (Vec3 first, Vec3 second) = Across(normal);
        float sineSquared = (EvenBits(cell) + random.NextSingle()) / FanSide;
        (float sine, float cosine) = MathF.SinCos(MathF.Tau * (EvenBits(cell >> 1) + random.NextSingle()) / FanSide);
        return (first * cosine + second * sine) * MathF.Sqrt(sineSquared) + normal * MathF.Sqrt(1f - sineSquared);
    }

    private static (Vec3 First, Vec3 Second) Across(Vec3 axis)
    {
        Vec3 first = Vec3.Cross(axis, MathF.Abs(axis.Z) < 0.9f ? Vec3.UnitZ : Vec3.UnitX).Normalized();
        return (first, Vec3.Cross(first, axis));
    }

    private static int EvenBits(int number)
    {
        int packed = 0;
        for (int bit = 0; number != 0; bit++, number >>= 2)
            packed |= (number & 1) << bit;
        return packed;
    }
}

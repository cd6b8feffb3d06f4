using Sunlit.Kernels.Classic.Paths;

namespace Sunlit.Bench.Tracing;

/// <summary>The rays that both tracers get. They come in Z order, so that neighbours in a list point alike, as in a render.</summary>
internal static class RaySets
{
    public const int FanSize = FanSide * FanSide;

    private const int FanSide = 8;
    private const int WidestPacket = 16;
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
    public static PathRay[] Occlusion(IEnumerable<(Vec3 Point, Vec3 Normal)> landings)
    {
        var random = new Random(3);
        return [.. landings.Where((_, index) => index % (FanSize / 2) == 0)
            .SelectMany(landing => Enumerable.Range(0, FanSize).Select(cell => Leaving(landing, cell, random)))];
    }

    /// <summary>The first three diffuse bounces of the camera's paths, each in a random direction, one generation after another.</summary>
    public static PathRay[] Bounces(PathRay[] camera, Func<PathRay[], IEnumerable<(Vec3 Point, Vec3 Normal)>> land)
    {
        var random = new Random(4);
        List<PathRay> rays = [];
        PathRay[] generation = camera;
        for (int bounce = 0; bounce < 3; bounce++)
            rays.AddRange(generation = [.. land(generation).Select(landing => Leaving(landing, random.Next(FanSize), random))]);
        return [.. rays.Take(rays.Count / WidestPacket * WidestPacket)];
    }

    /// <summary>Places for a thousand small copies of the mesh, turned at random and often touching, where the one mesh would be.</summary>
    public static Transform[] Heap()
    {
        var random = new Random(5);
        Vec3 Anywhere() => new(2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f);
        return [.. Enumerable.Range(0, 1000).Select(_ =>
            Transform.Translation(Anywhere()) * Transform.Rotation(Anywhere(), 360f * random.NextSingle()) * Transform.Scale(0.07f))];
    }

    private static PathRay Leaving((Vec3 Point, Vec3 Normal) from, int cell, Random random) =>
        new() { Origin = from.Point + from.Normal * Lift, Direction = CosineWeighted(from.Normal, cell, random), Reach = Reach };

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

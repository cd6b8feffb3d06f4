using System.Collections.Immutable;

namespace Sunlit.Lighting.Measuring.Surfaces;

/// <summary>Spheres of one radius. The square gives height and longitude, which keeps area.</summary>
internal sealed class BallSampler : PieceSampler
{
    private readonly ImmutableArray<Vec3> _centers;
    private readonly float _radius;

    public BallSampler(ImmutableArray<Vec3> centers, float radius)
    {
        (_centers, _radius) = (centers, radius);
        Weigh(centers.Length, _ => 4 * Math.PI * radius * radius);
    }

    protected override (int Across, int Along) Quadrature => (256, 64);

    /// <summary>All are alike, so the first stands for the rest.</summary>
    protected override double AreaOf(int piece, in Transform toWorld) => piece == 0 ? _centers.Length * base.AreaOf(piece, toWorld) : 0;

    protected override Element At(int piece, Vec2 square)
    {
        float height = 2f * square.X - 1f, ring = Scalar.SqrtOrZero(1f - height * height);
        (float sine, float cosine) = float.SinCosPi(2f * square.Y);
        var normal = new Vec3(ring * cosine, ring * sine, height);
        return new Element(_centers[piece] + normal * _radius, normal * (4f * Scalar.Pi * _radius * _radius));
    }
}

/// <summary>The open tube of radius 1 from z = −1 to 1.</summary>
internal sealed class CylinderSampler : PieceSampler
{
    public CylinderSampler() => Weigh(1, _ => 4 * Math.PI);

    protected override (int Across, int Along) Quadrature => (1, 256);

    protected override Element At(int piece, Vec2 square)
    {
        (float sine, float cosine) = float.SinCosPi(2f * square.Y);
        return new Element(new Vec3(cosine, sine, 2f * square.X - 1f), new Vec3(cosine, sine, 0f) * (4f * Scalar.Pi));
    }
}

internal sealed class TorusSampler : PieceSampler
{
    private readonly float _ring;
    private readonly float _tube;

    public TorusSampler(float ring, float tube)
    {
        (_ring, _tube) = (ring, tube);
        Weigh(1, piece => AreaOf(piece, Transform.Identity));
    }

    protected override (int Across, int Along) Quadrature => (128, 128);

    protected override Element At(int piece, Vec2 square)
    {
        (float up, float outward) = float.SinCosPi(2f * square.X);
        (float sine, float cosine) = float.SinCosPi(2f * square.Y);
        Vec3 around = new(cosine, sine, 0f), normal = around * outward + Vec3.UnitZ * up;
        return new Element(around * _ring + normal * _tube, normal * (Scalar.TwoPi * Scalar.TwoPi * _tube * (_ring + _tube * outward)));
    }
}

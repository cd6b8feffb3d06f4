using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Measuring.Surfaces;

/// <summary>A ribbon that faces every ray blocks as much light as a round strand does, so hair is measured as round.</summary>
internal sealed class HairSampler : PieceSampler
{
    private readonly Hair _hair;

    public HairSampler(Hair hair)
    {
        _hair = hair;
        int segments = hair.Points.Length / (hair.Segments + 1) * hair.Segments;
        Weigh(segments, segment => Length(At(segment, new Vec2(0.5f, 0f)).Spread));
    }

    public override bool HasBack => false;

    protected override (int Across, int Along) Quadrature => (1, 16);

    protected override Element At(int piece, Vec2 square)
    {
        int first = Kernels.Shapes.Hair.FirstPoint(_hair.Segments, piece);
        Vec3 along = _hair.Points[first + 1] - _hair.Points[first];
        float radius =
            0.5f * (_hair.Widths.Length > 1 ? Scalar.Mix(_hair.Widths[first], _hair.Widths[first + 1], square.X) : _hair.Widths[0]);
        (float sine, float cosine) = float.SinCosPi(2f * square.Y);
        Vec3 normal = Frame.About(along.NormalizedOr(Vec3.UnitZ)).ToWorld(new Vec3(cosine, sine, 0f));
        return new Element(
            _hair.Points[first] + along * square.X + normal * radius,
            normal * (Scalar.TwoPi * radius * along.Length),
            new Vec2(0f, square.X));
    }
}

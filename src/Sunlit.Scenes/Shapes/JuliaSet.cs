using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A slice of the quaternion Julia set of z² + c, where c is (W, X, Y, Z) with the real part first.</summary>
public sealed record JuliaSet : Shape
{
    public float W { get; init; } = -0.4f;
    public float X { get; init; } = 0.2f;
    public float Y { get; init; } = 0.3f;
    public float Z { get; init; } = -0.2f;
    public int Iterations { get; init; } = 15;
    public float Epsilon { get; init; } = 1e-5f;

    public override JuliaSet Bind(Parameters parameters) => this with
    {
        W = parameters.Number("cw", W, "The real part of the constant.", key: "q"),
        X = parameters.Number("cx", X, "Its i part.", key: "q"),
        Y = parameters.Number("cy", Y, "Its j part.", key: "q"),
        Z = parameters.Number("cz", Z, "Its k part.", key: "q"),
        Iterations = parameters.Whole("iterations", Iterations, "More gives finer detail.", new(0, 10_000, true)),
        Epsilon = parameters.Number("epsilon", Epsilon, "How near a ray must come, in world units.", ValueRange.NotNegative),
    };
}

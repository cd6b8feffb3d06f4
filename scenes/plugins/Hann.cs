// A pixel filter: a raised cosine.
[Plugin("hann")]
public sealed record Hann : FilterKernel
{
    public float Radius { get; init; } = 1.25f;

    public override float Width => 2 * Radius;

    public override Hann Bind(Parameters parameters) =>
        this with { Radius = parameters.Number("radius", Radius, "In pixels.", new ValueRange(0.5, 8)) };

    public override float Weight(float offset) => 1 + MathF.Cos(MathF.PI * offset / Radius);
}

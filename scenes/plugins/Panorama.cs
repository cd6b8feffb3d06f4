// A lens: the picture is wrapped round a cylinder, so upright lines stay straight however wide it is.
[Plugin("panorama")]
public sealed record Panorama : CustomLens
{
    public float Sweep { get; init; } = 120;

    public override Panorama Bind(Parameters parameters) =>
        this with { Sweep = parameters.Number("sweep", Sweep, "Degrees from left to right.", new ValueRange(1, 360)) };

    public override LensRay? Aim(Vec2 film, float aspect, Vec2 aperture)
    {
        float sweep = Sweep * MathF.PI / 180, angle = (film.X - 0.5f) * sweep;
        return new LensRay(Vec3.Zero, new Vec3(MathF.Sin(angle), (film.Y - 0.5f) * sweep / aspect, -MathF.Cos(angle)));
    }
}

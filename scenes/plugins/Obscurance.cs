// A GI engine: ambient light that near surfaces dim more than far ones.
[Plugin("obscurance")]
public sealed record Obscurance : CustomGi
{
    public Rgb Ambient { get; init; } = Rgb.Grey(0.5f);
    public float Reach { get; init; } = 2;
    public int Samples { get; init; } = 16;

    public override Obscurance Bind(Parameters parameters) => this with
    {
        Ambient = parameters.Color("ambient", Ambient, "The radiance of the open sky."),
        Reach = parameters.Number("reach", Reach, "Surfaces further away dim nothing.", new ValueRange(1e-6, 1e9)),
        Samples = parameters.Whole("samples", Samples, "Rays at each point.", new ValueRange(1, 1024)),
    };

    public override Rgb Irradiance(GiPoint point)
    {
        float open = 0;
        for (int i = 0; i < Samples; i++)
            open += MathF.Sqrt(MathF.Min(1, point.Distance(point.Direction(i, Samples)) / Reach));
        return Ambient * (MathF.PI * open / Samples);
    }
}

// A shader: one colour head on and another at the outline, under a clear coat.
[Plugin("pearl")]
public sealed record Pearl : CustomShader
{
    public Rgb Face { get; init; } = new(0.8f, 0.75f, 0.7f);
    public Rgb Rim { get; init; } = new(0.2f, 0.4f, 0.8f);
    public float Coat { get; init; } = 0.05f;

    public override Pearl Bind(Parameters parameters) => this with
    {
        Face = parameters.Color("face", Face, "The colour head on."),
        Rim = parameters.Color("rim", Rim, "The colour at the outline."),
        Coat = parameters.Number("coat", Coat, "The reflectance head on.", new ValueRange(0, 1)),
    };

    public override SurfaceTerms Describe(SurfaceHit hit)
    {
        float mirror = Coat + (1 - Coat) * MathF.Pow(1 - hit.Cosine, 5);
        return new SurfaceTerms { Diffuse = Rgb.Mix(Rim, Face, hit.Cosine * hit.Cosine) * (1 - mirror), Mirror = Rgb.Grey(mirror) };
    }
}

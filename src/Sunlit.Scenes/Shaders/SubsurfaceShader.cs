using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Light that has travelled under the surface: the two <c>sss</c> patches of Sunflow's manual.</summary>
public sealed record SubsurfaceShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.3f);

    /// <summary>Marches through the inside, rather than gathering from the surface around.</summary>
    public bool Volume { get; init; }

    public float Thickness { get; init; } = 0.001f;
    public int Rays { get; init; } = 10;
    public ColorInput Specular { get; init; } = Rgb.Grey(0.3f);
    public float Power { get; init; } = 100f;
    public int PhongRays { get; init; } = 10;
    public float AbsorptionDistance { get; init; } = 0.001f;
    public float AbsorptionPower { get; init; } = 1f;
    public float Opacity { get; init; } = 1f;
    public float MaxOpacity { get; init; } = 0.998f;
    public float Eta { get; init; } = 1.333f;
    public float Diffusion { get; init; } = 0.8f;
    public float SampleDistance { get; init; } = 0.999f;
    public float Environment { get; init; } = 0.01f;
    public float MaxRayLength { get; init; } = 0.9f;
    public int TraceDepth { get; init; } = 1;

    public override SubsurfaceShader Bind(Parameters parameters) => this with
    {
        Diffuse = parameters.MainColor("diffuse", Diffuse, "The material's colour.", "diff"),
        Volume = parameters.Flag("volume", Volume, "Uses the volume model, as `volume_texture` does."),
        Thickness = parameters.Number("thickness", Thickness, "How far under the surface the rays start.", ValueRange.NotNegative),
        Rays = parameters.Whole("sssRays", Rays, "Inner rays at each point.", ValueRange.Samples),
        Specular = parameters.Input("spec", Specular, "The highlight's colour.", "specular"),
        Power = parameters.Number("power", Power, "More gives a tighter highlight; 0 gives none.", key: "specular"),
        PhongRays = parameters.Whole("phongRays", PhongRays, "Glossy rays.", ValueRange.Samples),
        AbsorptionDistance = parameters.Number("absorptionDistance", AbsorptionDistance, "Surface: the squared length of the fall-off."),
        AbsorptionPower = parameters.Number("absorptionPower", AbsorptionPower, "Surface: the exponent of the fall-off."),
        Opacity = parameters.Number("opacity", Opacity, "Volume: the opacity of one layer."),
        MaxOpacity = parameters.Number("maxOpacity", MaxOpacity, "Volume: marching stops at this opacity."),
        Eta = parameters.Number("eta", Eta, "Volume: the index of refraction on entry."),
        Diffusion = parameters.Number("diffusion", Diffusion, "Volume: 0 is like glass, 1 scatters evenly, and negative backwards."),
        SampleDistance = Usable(parameters.Number("sampDist", SampleDistance, "Volume: the marching step, between 0 and 1.")),
        Environment = parameters.Number("environment", Environment, "Volume: the opacity given to what lies behind."),
        MaxRayLength = parameters.Number("maxSubRayLength", MaxRayLength, "Volume: the reach of the weights."),
        TraceDepth = parameters.Whole("sssTraceDepth", TraceDepth, "Volume: the ray depth from which it is plain diffuse."),
    };

    private static float Usable(float step) => MathF.Abs(step) is 0f or >= 1f ? 0.999f : MathF.Abs(step);
}

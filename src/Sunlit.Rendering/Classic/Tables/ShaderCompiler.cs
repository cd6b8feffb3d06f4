using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Classic.Tables;

/// <summary>Says what each shader is, as data.</summary>
internal sealed class ShaderCompiler(Compilation compilation, TextureCompiler textures) : IShaderTable
{
    // Each level doubles the routes that a hit tries.
    private const int DeepestMix = 12;

    // Sharper than this, single precision cannot tell a highlight from a mirror.
    private const float SmallestRoughness = 1e-4f;

    private readonly Dictionary<Shader, int> _numbers = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Shader> _sheets = new(ReferenceEqualityComparer.Instance);
    private HashSet<Shader>? _unsampled;

    /// <summary>The first is the missing shader.</summary>
    public List<ShaderData> Shaders { get; } = [default];

    /// <summary>The glowing shaders whose faces are to be lights, with their numbers.</summary>
    public Dictionary<Shader, int> SampledGlows { get; } = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyDictionary<Shader, int> Numbers => _numbers;

    public bool HasHoles { get; private set; }

    public int Add(Shader? shader)
    {
        if (shader is null)
            return MaterialData.Missing;
        if (_numbers.TryGetValue(shader, out int number))
            return number;
        Shaders.Add(Compile(shader));
        if (shader is ThinGlassShader || (shader is MixShader mix && (IsSheet(mix.First) || IsSheet(mix.Second))))
            _sheets.Add(shader);
        return _numbers[shader] = Shaders.Count - 1;
    }

    public void Finish(ref SceneData data)
    {
        data.OverrideShader = compilation.Scene.Options.OverrideShader is { } overriding ? Add(overriding) : -1;
        data.Shaders = compilation.Tables.Add(Shaders.ToArray());
        data.HasSheets = _sheets.Count > 0 ? 1 : 0;
        data.KeepsSheets = compilation.Scene.Options.OverrideShader is AmbientOcclusionShader { PassesSheets: true } ? data.HasSheets : 0;
    }

    /// <summary>Whether shadow rays may pass some face of an instance whose shaders have been added.</summary>
    public bool HasSheet(Scenes.Instance instance) => _sheets.Count > 0 && instance.Shaders.Any(IsSheet);

    public bool NeedsDetail(int number)
    {
        ShaderData shader = Shaders[number];
        bool isPlain =
            shader.Kind is ShaderKind.Missing or ShaderKind.Constant or ShaderKind.Lamp or ShaderKind.Reflective or ShaderKind.Polished
            or ShaderKind.Glass or ShaderKind.Occlusion;
        return !isPlain || shader.Lobe == LobeKind.Ward || (shader.Primary.Texture | shader.Secondary.Texture) != ColorSource.NoTexture;
    }

    private static ShaderData Of(ShaderKind kind, ColorSource primary, ColorSource secondary = default, float parameter = 0f) =>
        new() { Kind = kind, Primary = primary, Secondary = secondary, Parameters = new Vec2(parameter, 0f) };

    private static ShaderData Diagnostic(DiagnosticView view) => view == DiagnosticView.Gray
        ? Of(ShaderKind.Reflective, ColorSource.Plain(Rgb.Grey(0.5f)))
        : new ShaderData
        {
            Kind = ShaderKind.Diagnostic,
            View = view switch
            {
                DiagnosticView.Normals => View.Normals,
                DiagnosticView.Uvs => View.Uvs,
                DiagnosticView.InstanceId => View.Instances,
                DiagnosticView.PrimitiveId => View.Primitives,
                DiagnosticView.Caustics => View.Caustics,
                DiagnosticView.Irradiance => View.Irradiance,
                DiagnosticView.GlobalPhotons => View.GlobalMap,
                _ => View.Facing,
            },
        };

    private bool IsSheet(Shader? shader) => shader is not null && _sheets.Contains(shader);

    private ShaderData Compile(Shader shader) => shader switch
    {
        ConstantShader constant => Of(ShaderKind.Constant, textures.Add(constant.Color)),
        LampShader lamp =>
            Of(ShaderKind.Lamp, textures.Add(lamp.Radiance), textures.Add(lamp.Back)) with { Samples = lamp.IsSampled ? 1 : 0 },
        DiffuseShader diffuse => Of(ShaderKind.Reflective, textures.Add(diffuse.Diffuse)),
        PhongShader phong => Phong(textures.Add(phong.Diffuse), textures.Add(phong.Specular), phong.Power, phong.Samples),
        WardShader ward => Ward(ward),
        ShinyShader shiny => Of(ShaderKind.Polished, textures.Add(shiny.Diffuse), textures.Add(shiny.Diffuse).Scaled(shiny.Reflection)),
        MirrorShader mirror => Of(ShaderKind.Polished, default, textures.Add(mirror.Color)),
        UberShader uber => Uber(uber),
        GlassShader glass => Of(ShaderKind.Glass, textures.Add(glass.Color), Absorption(glass), Math.Max(glass.Eta, 1e-3f)),
        ThinGlassShader sheet => Of(ShaderKind.ThinGlass, textures.Add(sheet.Color), default, Math.Max(sheet.Eta, 1e-3f)),
        TranslucentShader leaf => Of(ShaderKind.Translucent, textures.Add(leaf.Diffuse), textures.Add(leaf.Transmission)),
        AmbientOcclusionShader occlusion => Occlusion(occlusion),
        WireframeShader wire =>
            Of(ShaderKind.Constant, textures.Add(new WireframeTexture { Line = wire.Line, Fill = wire.Fill, Width = wire.Width })),
        SubsurfaceShader sss =>
            SubsurfaceCompiler.Compile(
                sss, Phong(textures.Add(sss.Diffuse), textures.Add(sss.Specular), sss.Power, sss.PhongRays), compilation),
        PrincipledShader principled => Principled(principled),
        ShadowCatcherShader catcher => Of(ShaderKind.ShadowCatcher, ColorSource.Plain(catcher.Diffuse)),
        MixShader mix => Mix(mix),
        DiagnosticShader diagnostic => Diagnostic(diagnostic.View),
        CustomShader or TracingShader => new ShaderData { Kind = ShaderKind.Plugin, First = compilation.AddPlugin(shader) },
        _ => throw new SceneException($"a shader of type {shader.GetType().Name} cannot be rendered", shader.Location),
    };

    private ShaderData Principled(PrincipledShader shader)
    {
        NearestSurfaceData data = PrincipledCompiler.Compile(shader, textures);
        HasHoles |= shader.AlphaMode != AlphaMode.Opaque;
        if (shader.AlphaMode != AlphaMode.Opaque || (!data.Transmission.IsBlack && !data.Traits.HasFlag(PrincipledTraits.Solid)))
            _sheets.Add(shader);
        if (!data.Emission.IsBlack && !(_unsampled ??= GlowingMeshes.ShadersOfOtherShapes(compilation.Scene)).Contains(shader))
        {
            data.Traits |= PrincipledTraits.SampledAsLight;
            SampledGlows[shader] = Shaders.Count;
        }
        int samples = compilation.Samples(PrincipledCompiler.GlossySamples);
        return new ShaderData { Kind = ShaderKind.Principled, Principled = compilation.Tables.Add([data]), Samples = samples };
    }

    private ShaderData Phong(ColorSource diffuse, ColorSource specular, float exponent, int samples) =>
        Of(
            ShaderKind.Reflective,
            diffuse,
            specular,
            Math.Clamp(exponent, 0f, 1e7f)) with
        {
            Lobe = LobeKind.Phong,
            Samples = compilation.Samples(samples)
        };

    private ShaderData Ward(WardShader ward) => Of(ShaderKind.Reflective, textures.Add(ward.Diffuse), textures.Add(ward.Specular)) with
    {
        Lobe = LobeKind.Ward,
        Parameters =
            new Vec2(Math.Max(Math.Abs(ward.RoughnessX), SmallestRoughness), Math.Max(Math.Abs(ward.RoughnessY), SmallestRoughness)),
        Samples = compilation.Samples(ward.Samples),
    };

    private ShaderData Uber(UberShader uber)
    {
        ColorSource diffuse = textures.Add(uber.Diffuse, uber.DiffuseTexture, uber.DiffuseBlend);
        ColorSource specular = textures.Add(uber.Specular, uber.SpecularTexture, uber.SpecularBlend);
        float glossiness = Scalar.Saturate(uber.Glossiness);
        return glossiness == 0f ? Of(ShaderKind.Polished, diffuse, specular) : Phong(diffuse, specular, 2f / glossiness, uber.Samples);
    }

    private ColorSource Absorption(GlassShader glass)
    {
        if (glass.AbsorptionDistance <= 0f)
            return default;
        ColorSource lost = textures.Add(glass.AbsorptionColor).Scaled(-1f);
        return (lost with { Base = lost.Base + Rgb.White }).Scaled(1f / glass.AbsorptionDistance);
    }

    private ShaderData Occlusion(AmbientOcclusionShader shader)
    {
        ColorSource dark = textures.Add(shader.Dark);
        if (OcclusionReach.Of(shader.MaxDistance, compilation, shader.Location) is not { } reach)
            return Of(ShaderKind.Constant, dark);
        return Of(
            ShaderKind.Occlusion,
            textures.Add(shader.Bright),
            dark,
            reach) with
        { Samples = compilation.Samples(Math.Max(1, shader.Samples)) };
    }

    private ShaderData Mix(MixShader mix)
    {
        float span = mix.High != mix.Low ? mix.High - mix.Low : 1e-12f;
        ShaderData data = mix.Mode switch
        {
            MixMode.Height => Of(ShaderKind.MixByHeight, default, default, -mix.Low / span) with { Axis = mix.Axis.Normalized() / span },
            MixMode.Fresnel => Of(ShaderKind.MixByFresnel, default, default, Math.Max(mix.Eta, 1e-3f)),
            _ => Of(ShaderKind.MixByAmount, textures.Add(new ColorInput(Rgb.Grey(mix.Amount), mix.Mask), isColor: false)),
        };
        data.First = Add(mix.First);
        data.Second = Add(mix.Second);
        data.MixDepth = 1 + Math.Max(Shaders[data.First].MixDepth, Shaders[data.Second].MixDepth);
        return data.MixDepth <= DeepestMix ? data : throw new SceneException($"mix shaders nest more than {DeepestMix} deep", mix.Location);
    }
}

using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Filters;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Adds the physical engine's tables to a scene.</summary>
internal sealed class PhysicalCompiler(PhysicalGi settings, Compilation compilation, ImageLibrary images, TextureCompiler textures)
{
    private readonly InputCompiler _inputs = new(images, textures);
    private PrincipledData[] _materials = [];
    private Row[] _media = [];
    private IReadOnlyDictionary<Shader, int>? _numbers;

    /// <summary>
    /// Null if the scene is not this engine's. Neither is one whose shaders are all replaced by a view that needs no light.
    /// </summary>
    public static PhysicalGi? SettingsOf(Scene scene) =>
        scene.Options is { Gi: PhysicalGi settings, OverrideShader: not (DiagnosticShader or AmbientOcclusionShader or WireframeShader) }
            ? settings
            : null;

    /// <summary>Whether the engine wants a say in each hit on an instance's triangles.</summary>
    public bool Filters(Instance instance)
    {
        foreach (Shader? shader in instance.Shaders)
        {
            if (ShaderMaterials.LetsLightThrough(Replacement(shader)))
                return true;
        }

        return false;
    }

    /// <param name="numbers">The shaders in use, as materials number them.</param>
    public void AddShaders(IReadOnlyDictionary<Shader, int> numbers)
    {
        var principled = new PrincipledCompiler(_inputs);
        var materials = new ShaderMaterials(compilation, _inputs, principled);
        _materials = new PrincipledData[numbers.Count + 2];
        _materials[MaterialData.Missing] = ShaderMaterials.Matt(0.5f);
        _materials[^1] = ShaderMaterials.Matt(1f);
        foreach ((Shader shader, int number) in numbers)
            _materials[number] = materials.Of(Replacement(shader)!, numbers);
        _media = [.. principled.Media];
        _numbers = numbers;
    }

    public ICompiledScene Finish(in CameraData camera, in GeometryData geometry, in TextureTables texturing, PathLights lights)
    {
        TableStore tables = compilation.Tables;
        Parts parts = Narrow(geometry);
        bool hasRoughSolids = Array.Exists(
            _materials, material =>
                material.Has(Parts.Solid) && (material.Has(Parts.Anisotropy) || InputCompiler.Ceiling(material.Roughness) > 0f));
        var data = new PhysicalData
        {
            Camera = camera,
            Geometry = geometry,
            Texturing = texturing,
            Options = OptionsOf(lights.Sky) | (DoubtsShadows(geometry) ? PathOptions.DoubtsShadows : 0),
            Bounces = Math.Max(settings.Bounces, 0),
            Clamp = settings.Clamp > 0f ? settings.Clamp : float.MaxValue,
            Filter = tables.Add(FilterTable.Of(PixelFilters.Of(compilation.Scene.Options))),
            Materials = tables.Add(_materials),
            Media = tables.Add(_media),
            Albedos = AlbedoCompiler.Compile(parts, hasRoughSolids, tables, compilation.Workers),
            Images = tables.Add(_inputs.Finish()),
            Background = compilation.Settings.Transparent ? Rgb.Black : compilation.Scene.Background ?? Rgb.Black,
            Sky = lights.Sky,
            Distants = tables.Add(lights.Distants.ToArray()),
        };
        var plugins = new PathPlugins(compilation.Plugins);
        if (parts.HasFlag(Parts.Emission))
        {
            using var reader = new PathWorker(data, tables, plugins);
            lights.Emitters.AddSurfaces(reader.Wave);
        }

        data.Emitters = lights.Emitters.Finish(tables);

        // A second shadow ray at the first hit pays for itself unless the light is simple.
        data.FirstLightSamples =
            data.Sky.Winners.Length > 0 || data.Emitters.Trails.Length > 4 || data.Distants.Length > 1 ? PhysicalLimits.LightSamples : 1;
        return new PhysicalScene(settings, data, tables, compilation.Plugins.Count > 0 ? plugins : null)
        {
            HasCatcher = parts.HasFlag(Parts.Catcher),
            Owners = lights.Owners with { Materials = _numbers! },
        };
    }

    /// <summary>Lamps keep their light under an override.</summary>
    private Shader? Replacement(Shader? shader) => shader is LampShader ? shader : compilation.Scene.Options.OverrideShader switch
    {
        MixShader when shader is not null && IsPartOf(shader, compilation.Scene.Options.OverrideShader) => shader,
        var overriding => overriding ?? shader,
    };

    private static bool IsPartOf(Shader part, Shader? whole) =>
        ReferenceEquals(part, whole) || (whole is MixShader mix && (IsPartOf(part, mix.First) || IsPartOf(part, mix.Second)));

    private PathOptions OptionsOf(in SkyMap sky)
    {
        RenderSettings given = compilation.Settings;
        bool hasBackground = compilation.Scene.Background is not null;
        PathOptions options = given.PathOptions;
        options |= given.Transparent ? PathOptions.HidesSky : 0;
        options |= given.Transparent || (!hasBackground && sky.Texels.Length == 0) ? PathOptions.Transparent : 0;
        return options | (Array.Exists(_media, medium => !medium.Color.IsBlack) ? PathOptions.Absorbs : 0);
    }

    /// <summary>Takes vertex colours from the materials if no mesh has any, and gives the parts of them all.</summary>
    private Parts Narrow(in GeometryData geometry)
    {
        Parts kept = ~Parts.VertexColors, all = Parts.None;
        foreach (ref readonly ShapeData shape in compilation.Tables.Read(geometry.Shapes))
            kept |= shape.Colors.Rate != AttributeRate.None ? Parts.VertexColors : 0;
        foreach (ref PrincipledData material in _materials.AsSpan())
            all |= material.Parts &= kept;
        return all;
    }

    /// <summary>Whether light may pass something that the filter in the leaves would stop it at.</summary>
    private bool DoubtsShadows(in GeometryData geometry)
    {
        if (!Array.Exists(_materials, material => material.Has(Parts.CutOut | Parts.Pane)))
            return false;

        ReadOnlySpan<ShapeData> shapes = compilation.Tables.Read(geometry.Shapes);
        ReadOnlySpan<MaterialData> slots = compilation.Tables.Read(geometry.Materials);
        foreach (ref readonly InstanceData instance in compilation.Tables.Read(geometry.Instances))
        {
            for (int slot = 0; slot < instance.MaterialCount && instance.IsFiltered != 0; slot++)
            {
                ref readonly PrincipledData material = ref _materials[slots[instance.FirstMaterial + slot].Shader];
                if (shapes[instance.Shape].Kind != ShapeKind.Triangles || material.Has(Parts.Mix)
                    || (material.Has(Parts.CutOut) && !material.Has(Parts.CutInLeaf)))
                    return true;
            }
        }

        return false;
    }
}

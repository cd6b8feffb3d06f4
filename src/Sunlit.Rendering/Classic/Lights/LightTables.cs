using System.Runtime.InteropServices;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Materials;

namespace Sunlit.Rendering.Classic.Lights;

/// <summary>Takes what each light has to sample, and makes the scene's table of lights and its sky.</summary>
/// <param name="scene">With its geometry, textures and shaders.</param>
internal sealed class LightTables(Compilation compilation, ImageLibrary images, SceneData scene)
{
    // Up to these counts, lights are sampled one by one. Points have no noise to hide a cluster's, so they hold out longest.
    private const int MostPoints = 1024;
    private const int MostSpheres = 64;
    private const int MostTriangles = 32;

    private SkyData _sky = compilation.Scene.Background is { } color ? new SkyData { Kind = SkyKind.Background, Color = color } : default;

    public Compilation Compilation => compilation;
    public ImageLibrary Images => images;
    public SceneData Scene => scene;
    public LightClusters Clusters { get; } = new(compilation);

    /// <summary>The lights that are sampled one by one. Those of the next three lists are too, unless they are many.</summary>
    public List<LightData> Sampled { get; } = [];

    public List<LightData> Points { get; } = [];
    public List<LightData> Spheres { get; } = [];
    public List<LightData> Triangles { get; } = [];

    public int Doublings(int samples) => SampleCount.Doublings(compilation.Samples(samples));

    /// <summary>Sunflow shows the first sky, but an image in front of daylight, whichever comes first.</summary>
    /// <param name="domes">Its light. One with a Color must be read only while its own sky is the one seen.</param>
    public void Show(in SkyData sky, params ReadOnlySpan<LightData?> domes)
    {
        bool isHidden = _sky.Kind is SkyKind.Image or SkyKind.Surroundings || _sky.Kind == sky.Kind;
        foreach (ref LightData light in CollectionsMarshal.AsSpan(Sampled))
            light.Color = light.Kind == LightKind.Dome && !isHidden ? Rgb.Black : light.Color;
        foreach (LightData? dome in domes)
        {
            if (dome is { } given)
                Sampled.Add(isHidden ? given with { Color = Rgb.Black } : given);
        }
        _sky = isHidden ? _sky : sky;
    }

    public SceneData Finish()
    {
        _sky.HiddenFromCamera = compilation.Settings.Transparent ? 1 : 0;
        Sampled.AddRange(Points.Count <= MostPoints ? Points : [Clusters.Add(Points, MostPoints)]);
        Sampled.AddRange(Spheres.Count <= MostSpheres ? Spheres : [Clusters.Add(Spheres)]);
        Sampled.AddRange(Triangles.Count <= MostTriangles ? JoinParallelograms(Triangles) : [Clusters.Add(Triangles)]);
        return scene with
        {
            Sky = scene.OverrideShader >= 0 ? Overridden(_sky, compilation.Tables.Read(scene.Shaders)[scene.OverrideShader]) : _sky,
            LightCount = Sampled.Count,
            Lights = compilation.Tables.Add(Clusters.AppendMembers(Sampled)),
        };
    }

    /// <summary>What is seen under an override: a stand-in if the shader needs no surface, and otherwise the sky itself.</summary>
    private static SkyData Overridden(SkyData sky, in ShaderData shader)
    {
        Rgb? color = shader switch
        {
            { Kind: ShaderKind.Constant or ShaderKind.Occlusion, Primary.Texture: ColorSource.NoTexture } => shader.Primary.Base,
            { Kind: ShaderKind.Diagnostic, View: View.Normals or View.Uvs } => Rgb.Black,
            { Kind: ShaderKind.Diagnostic, View: View.Primitives } => new Rgb(1f, 0f, 0f),
            _ => null,
        };
        return sky.Kind == SkyKind.None || color is null ? sky : sky with { Kind = SkyKind.Plain, Color = color.Value };
    }

    /// <summary>Most mesh lights are a rectangle, whose two halves are better sampled as one.</summary>
    private List<LightData> JoinParallelograms(List<LightData> halves)
    {
        List<LightData> joined = [];
        for (int index = 0; index < halves.Count; index++)
        {
            if (index + 1 < halves.Count && Parallelogram.TryJoin(halves[index], halves[index + 1], out LightData whole))
            {
                compilation.Reserve(1 << whole.Doublings);
                joined.Add(whole);
                index++;
            }
            else
            {
                joined.Add(halves[index]);
            }
        }
        return joined;
    }
}

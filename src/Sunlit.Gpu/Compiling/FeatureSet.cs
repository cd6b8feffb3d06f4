using System.Reflection;
using System.Runtime.CompilerServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Gpu.Compiling;

/// <summary>The answers that a kernel is compiled with; see <see cref="Features"/>. Of an enum that was never added, it has all.</summary>
internal sealed class FeatureSet
{
    private readonly SortedDictionary<string, int> _masks = new(StringComparer.Ordinal);

    public static FeatureSet Everything => new();

    /// <summary>What both engines share.</summary>
    public static FeatureSet Of(
        TableStore tables, in GeometryData geometry, in TextureTables texturing, in CameraData camera, bool readsTextures = true)
    {
        ShapeData[] shapes = [.. tables.Read(geometry.Shapes)];
        TextureKind[] textures = [.. tables.Read(texturing.Textures).ToArray().Skip(1).Select(texture => texture.Kind)];
        textures = readsTextures ? textures : [];
        var features = new FeatureSet();
        features.Add(camera.Lens);
        features.Add(textures);
        features.Add([.. shapes.Select(shape => shape.Kind)]);
        features.Add(Feature.Motion, geometry.MotionKeys.Length > 0);
        features.Add(Feature.Balls, geometry.Balls.Length > 0);
        features.Add(Feature.WorldTree, geometry.WorldTriangles.Nodes.Length > 0);
        features.Add(Feature.InstanceTree, geometry.Objects.Nodes.Length > 0);
        features.Add(Feature.IndexedLeaves, shapes.Any(shape => shape.Order.Length > 0));
        features.Add(Feature.TurnedTrees, shapes.Any(shape => shape.Turn.Length > 0));
        features.Add(Feature.TimeSlices, geometry.Slices.Trees.Length > 0);
        features.Add(Feature.Filters, geometry.HasFilters != 0);
        features.Add(Feature.Textures, textures.Length > 0);
        features.Add(Feature.Modifiers, texturing.Modifiers.Length > 0);
        features.Add(
            Feature.Projections,
            textures.Any(kind => kind is TextureKind.Planar or TextureKind.Cylindrical or TextureKind.Spherical or TextureKind.Triplanar));
        return features;
    }

    public static FeatureSet Of(TableStore tables, in SceneData scene)
    {
        FeatureSet features = Of(tables, scene.Geometry, scene.Texturing, scene.Camera);
        ShaderData[] shaders = [.. tables.Read(scene.Shaders)];
        features.Add(scene.Sky.Kind);
        features.Add(scene.Gi.Kind);
        features.Add([.. shaders.Select(shader => shader.Kind)]);
        features.Add([.. shaders.Select(shader => shader.Kind == ShaderKind.Principled ? LobeKind.Phong : shader.Lobe)]);
        features.Add(LobeKind.Hair, features.Has(ShapeKind.Hair));
        features.Add<LightKind>();
        foreach (LightData light in tables.Read(scene.Lights))
            features.Add(light.Kind);
        features.Add(Feature.Mixes, shaders.Any(shader => shader.MixDepth > 0));
        features.Add(Feature.Sheets, scene.HasSheets != 0);
        features.Add(Feature.Caustics, scene.Caustics.Kind != PhotonMapKind.None);
        features.Add(Feature.GlobalMap, scene.Gi.GlobalMap.Kind != PhotonMapKind.None);
        features.Add(
            Feature.LightFromBehind,
            shaders.Any(shader => shader.Kind == ShaderKind.Translucent || shader.IsSubsurface
                || tables.Read(shader.Principled) is [{ DiffuseTransmission.IsBlack: false }]));
        return features;
    }

    public static FeatureSet Of(TableStore tables, in PhysicalData scene)
    {
        // The table of Sunflow's textures also has glTF's images, which this engine reads in its own way.
        FieldInfo[] inputs = Array.FindAll(typeof(PrincipledData).GetFields(), field => field.FieldType == typeof(Input));
        bool readsTextures = scene.Texturing.Modifiers.Length > 0 || tables.Read(scene.Materials).ToArray().Cast<object>().Any(
            material => inputs.Any(field => ((Input)field.GetValue(material)!).Source.Texture != ColorSource.NoTexture));
        FeatureSet features = Of(tables, scene.Geometry, scene.Texturing, scene.Camera, readsTextures);
        features.Add(scene.Options);
        foreach (ref readonly PrincipledData material in tables.Read(scene.Materials))
            features.Add(material.Parts);
        features.Add(Feature.OtherShapes, features.MaskOf(typeof(ShapeKind)) is not (0 or 1 << (int)ShapeKind.Triangles));
        features.Add(Feature.Images, scene.Images.Length > 1);
        features.Add(Feature.Sky, scene.Sky.Texels.Length > 0);
        features.Add(Feature.Emitters, scene.Emitters.Records.Length > 0);
        features.Add(Feature.Distants, scene.Distants.Length > 0);
        return features;
    }

    /// <summary>A bit for each kind, or the flags themselves.</summary>
    public int MaskOf(Type kinds) => _masks.GetValueOrDefault(kinds.FullName!, -1);

    public static bool AreFlags(Type kinds) => kinds.IsDefined(typeof(FlagsAttribute), inherit: false);

    public bool Has<TKind>(TKind kind) where TKind : struct, Enum => (MaskOf(typeof(TKind)) & Bits(kind)) != 0;

    public void Add<TKind>(params ReadOnlySpan<TKind> kinds) where TKind : struct, Enum
    {
        int mask = _masks.GetValueOrDefault(typeof(TKind).FullName!);
        foreach (TKind kind in kinds)
            mask |= Bits(kind);
        _masks[typeof(TKind).FullName!] = mask;
    }

    public void Add<TKind>(TKind kind, bool isUsed) where TKind : struct, Enum => Add<TKind>(isUsed ? [kind] : []);

    /// <summary>Whether a kernel with these serves a scene with the others.</summary>
    public bool Covers(FeatureSet other) => _masks.All(own => (other._masks.GetValueOrDefault(own.Key, -1) & ~own.Value) == 0);

    public override string ToString() => string.Join(' ', _masks.Select(own => $"{own.Key}={own.Value:X}"));

    private static int Bits<TKind>(TKind kind) where TKind : struct, Enum =>
        Kinds<TKind>.AreFlags ? Unsafe.BitCast<TKind, int>(kind) : 1 << Unsafe.BitCast<TKind, int>(kind);

    private static class Kinds<TKind>
    {
        public static readonly bool AreFlags = FeatureSet.AreFlags(typeof(TKind));
    }
}

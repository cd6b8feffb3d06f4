using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Modifiers;
using Modifier = Sunlit.Scenes.Modifiers.Modifier;
using Shader = Sunlit.Scenes.Shaders.Shader;

namespace Sunlit.Rendering.Compiling.Materials;

/// <summary>An engine's shaders, by number.</summary>
internal interface IShaderTable
{
    int Add(Shader? shader);

    /// <summary>Whether a shader reads more of a hit than its position and normals.</summary>
    bool NeedsDetail(int number);
}

/// <summary>Pairs the instances' shaders with their modifiers.</summary>
internal sealed class MaterialCompiler(Compilation compilation, TextureCompiler textures, IShaderTable shaders)
{
    private const int NoModifier = -1;

    private readonly List<MaterialData> _materials = [new(MaterialData.Missing, NoModifier, 0)];
    private readonly List<ModifierData> _modifiers = [];
    private readonly Dictionary<Modifier, int> _modifierNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Shader, MaterialRun> _latestRuns = new(ReferenceEqualityComparer.Instance);

    public (int First, int Count) Add(Instance instance)
    {
        int count = Math.Max(instance.Shaders.Length, instance.Modifiers.Length);
        Shader? key = instance.Shaders.IsEmpty ? null : instance.Shaders[0];

        // Loaded instances that name the same shaders share their lists, so a million of them can share their materials.
        if (key is not null && _latestRuns.TryGetValue(key, out MaterialRun? run)
            && run.User.Shaders == instance.Shaders && run.User.Modifiers == instance.Modifiers)
            return (run.First, count);
        if (key is not null)
            _latestRuns[key] = new MaterialRun(instance, _materials.Count);
        for (int slot = 0; slot < count; slot++)
        {
            int shader = shaders.Add(slot < instance.Shaders.Length ? instance.Shaders[slot] : null);
            int modifier = slot < instance.Modifiers.Length && instance.Modifiers[slot] is { } given ? Add(given) : NoModifier;
            bool isDetailed = modifier != NoModifier || shaders.NeedsDetail(shader);
            _materials.Add(new MaterialData(shader, modifier, isDetailed ? 1 : 0));
        }
        return (_materials.Count - count, count);
    }

    /// <summary>Comes after the last shader and texture have been added.</summary>
    public void Finish(ref GeometryData geometry, ref TextureTables texturing)
    {
        TableStore tables = compilation.Tables;
        texturing.Textures = tables.Add(textures.Finish());
        ModifierData[] finished = _modifiers.ToArray();
        foreach (ref ModifierData modifier in finished.AsSpan())
            modifier.Step = textures.TexelSize(modifier.Map);
        texturing.Modifiers = tables.Add(finished);
        geometry.Materials = tables.Add(_materials.ToArray());
        texturing.ByteLevels = tables.Add(ImageLibrary.ByteLevels());
        texturing.NoisePermutation = tables.Add(NoiseTable.Permutation.ToArray());
    }

    private int Add(Modifier modifier)
    {
        if (_modifierNumbers.TryGetValue(modifier, out int number))
            return number;
        _modifiers.Add(modifier switch
        {
            BumpModifier bump => new ModifierData { Kind = ModifierKind.Bump, Map = Map(bump.Texture), Scale = bump.Scale },
            NormalMapModifier normals => new ModifierData { Kind = ModifierKind.NormalMap, Map = Map(normals.Texture) },
            PerlinModifier perlin =>
                new ModifierData { Kind = ModifierKind.Perlin, Noise = new NoiseField(perlin.Function, perlin.Size, perlin.Scale) },
            _ => throw new SceneException($"a modifier of type {modifier.GetType().Name} cannot be rendered", modifier.Location),
        });
        return _modifierNumbers[modifier] = _modifiers.Count - 1;
    }

    private ColorSource Map(Scenes.Textures.Texture? texture) => texture is null ? default : textures.Add(texture, isColor: false);

    private sealed record MaterialRun(Instance User, int First);
}

using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Registry;

/// <summary>The types that scenes can name: those built in, and plug-ins.</summary>
public sealed class SceneRegistry
{
    private readonly List<ElementType>?[] _added = new List<ElementType>?[(int)ElementKind.Filter + 1];

    /// <summary>Names a type, whose kind follows from its base record. A later type of one name hides an earlier one.</summary>
    /// <param name="defaults">An element that holds the type's defaults.</param>
    public void Add(string type, SceneElement defaults, string description = "")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(type);
        ElementKind kind = defaults switch
        {
            Lens => ElementKind.Lens,
            Shader => ElementKind.Shader,
            Texture => ElementKind.Texture,
            Modifier => ElementKind.Modifier,
            Shape => ElementKind.Shape,
            Light => ElementKind.Light,
            GiEngine => ElementKind.Gi,
            Sensor => ElementKind.Sensor,
            FilterKernel => ElementKind.Filter,
            _ => throw new ArgumentException("A plug-in derives from a kind of element, such as Shader.", nameof(defaults)),
        };
        (_added[(int)kind] ??= []).Add(new ElementType(type, () => defaults, description));
    }

    internal IEnumerable<string> FilterNames => BuiltInTypes.FilterNames.Concat(Types(ElementKind.Filter).Select(type => type.Name));

    internal IEnumerable<ElementType> Types(ElementKind kind) => BuiltInTypes.Of(kind).Concat(_added[(int)kind] ?? []);

    /// <summary>Finds a type by its name in either format.</summary>
    internal ElementType? Find(ElementKind kind, string name)
    {
        if (_added[(int)kind] is { } added)
        {
            for (int i = added.Count - 1; i >= 0; i--)
            {
                if (added[i].Name == name)
                    return added[i];
            }
        }
        foreach (ElementType type in BuiltInTypes.Of(kind))
        {
            if (type.Name == name || type.ScName == name)
                return type;
        }
        return null;
    }

    /// <summary>What one scene registers must not outlive its load.</summary>
    internal SceneRegistry Copy()
    {
        var copy = new SceneRegistry();
        for (int kind = 0; kind < _added.Length; kind++)
            copy._added[kind] = _added[kind] is { } added ? [.. added] : null;
        return copy;
    }
}

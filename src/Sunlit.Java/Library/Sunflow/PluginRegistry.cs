using Sunlit.Java.Library.Lang;
using Sunlit.Scenes.Registry;

namespace Sunlit.Java.Library.Sunflow;

/// <summary>Names the code's own classes as types, for the rest of the scene that it is building.</summary>
internal static class PluginRegistry
{
    public static readonly Plugins shaderPlugins = new(ElementKind.Shader);
    public static readonly Plugins primitivePlugins = new(ElementKind.Shape);
    public static readonly Plugins tesselatablePlugins = new(ElementKind.Shape);
}

internal sealed class Plugins
{
    private readonly ElementKind _kind;

    internal Plugins(ElementKind kind) => _kind = kind;

    public bool hasType(string name) => SunflowAPI.Building.Types.Find(_kind, name) is not null;

    public string generateUniqueName(string prefix) =>
        Enumerable.Range(1, int.MaxValue).Select(number => $"{prefix}_{JavaString.valueOf(number)}").First(name => !hasType(name));

    public bool registerPlugin(string name, Class type)
    {
        SunflowAPI.Building.Register(name, _kind, type.Type, type.newInstance);
        return true;
    }
}

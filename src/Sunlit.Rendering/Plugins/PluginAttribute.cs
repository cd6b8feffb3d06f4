namespace Sunlit.Rendering.Plugins;

/// <summary>Gives a record in a plug-in file the type name that scenes use for it.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PluginAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

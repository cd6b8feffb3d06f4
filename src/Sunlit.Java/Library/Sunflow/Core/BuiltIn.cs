using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Library.Sunflow.Core;

/// <summary>One of Sunflow's classes that only stands for a type of the scene, and holds the parameters that code has given it.</summary>
internal abstract class BuiltIn : RenderObject
{
    private protected BuiltIn(StatementKind kind, string type) => (Kind, Type) = (kind, type);

    internal StatementKind Kind { get; }
    internal string Type { get; }
    internal Dictionary<string, Value> Values { get; } = [];

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        foreach ((string name, Value value) in parameters.Values)
            Values[name] = value;
        return true;
    }
}

internal abstract class CameraLens : BuiltIn
{
    private protected CameraLens(string type)
        : base(StatementKind.Camera, type) { }
}

internal abstract class Modifier : BuiltIn
{
    private protected Modifier(string type)
        : base(StatementKind.Modifier, type) { }
}

internal abstract class LightSource : BuiltIn
{
    private protected LightSource(string type)
        : base(StatementKind.Light, type) { }

    /// <summary>In 0.07.2, a light that has a surface adds itself.</summary>
    public void init(string name, SunflowAPI api) => api.light(name, this);
}

using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>
/// Holds a scene that a program built to the rules that the loader applies to files: ranges, limits, indices and lengths.
/// </summary>
internal sealed class SceneValidator : Parameters
{
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly DiagnosticLog _log = new();
    private SceneElement? _element;
    private int _depth;

    /// <summary>Gives the errors. A scene that was loaded has none.</summary>
    public static ImmutableArray<Diagnostic> Check(Scene scene)
    {
        var validator = new SceneValidator();
        scene.Options.Bind(validator);
        validator.Check(scene.Options.Gi);
        validator.Check(scene.Camera?.Lens);
        foreach (Light light in scene.Lights)
            validator.Check(light);
        foreach (Sensor sensor in scene.Sensors)
            validator.Check(sensor);
        foreach (Instance instance in scene.Instances)
        {
            validator.Check(instance.Shape is FileMesh file ? file.Mesh : instance.Shape);
            foreach (Shader? shader in instance.Shaders)
                validator.Check(shader);
            foreach (Modifier? modifier in instance.Modifiers)
                validator.Check(modifier);
        }
        return validator._log.Finish();
    }

    /// <summary>A list may be empty, so each counts as given.</summary>
    public override bool Has(string name) => name is "points" or "triangles" or "quads" or "particles";

    public override void Refuse(string name, string message)
    {
        string subject = _element is null ? "" : _element.Name.Length > 0 ? $"'{_element.Name}': " : $"{_element.GetType().Name}: ";
        _log.Error(subject + message, _element?.Location ?? default);
    }

    /// <summary>The loader drops a list of the wrong length; here nothing is changed, so it would be read past its end.</summary>
    public override void Warn(string name, string message)
    {
        if (_element is Shape or MeshLight)
            Refuse(name, message.Replace(" are ignored:", " do not fit:"));
    }

    internal override Value Visit(in Declaration declaration, in Value present)
    {
        if (present.Reference is SceneElement used)
            Check(used);
        if (declaration.Range is not { } range)
            return present;
        double number = declaration.Type == ParameterType.Whole ? present.Whole : (double)present.Number;
        bool low = number < range.Minimum && (float)number != (float)range.Minimum;
        if (low || number > range.Maximum || double.IsNaN(number))
            Refuse(declaration.Name, $"{declaration.Name} is {number}, but must be from {range.Minimum} to {range.Maximum}");
        return present;
    }

    private void Check(SceneElement? element)
    {
        // A mix with a shader removed is black there, which is no fault.
        if (element is null or MixShader { First: null } or MixShader { Second: null } || !_seen.Add(element))
            return;
        SceneElement? outer = _element;
        _element = element;
        if (++_depth > Limits.Nesting + 2)
            Refuse("", $"shaders and textures are nested past the limit of {Limits.Nesting}");
        else
            element.Bind(this);
        _depth--;
        _element = outer;
    }
}

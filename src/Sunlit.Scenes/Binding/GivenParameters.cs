using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>Answers an element's declarations from the parameters that a scene gives it.</summary>
internal sealed class GivenParameters(SceneLoad load, NameTable names) : Parameters
{
    private readonly List<string> _asked = [];
    private ParameterList _given = new();
    private Statement _statement;

    /// <summary>Put before each name, as <c>gi.path.</c> is.</summary>
    public string Prefix { get; set; } = "";

    public bool IsRefused { get; private set; }

    /// <summary>The shaders and textures that were referred to.</summary>
    public List<object> Links { get; } = [];

    public SpectrumBinder Spectra { get; } = new(load, names);

    public IEnumerable<string> Asked => _asked;

    private string Subject => _statement.Kind == StatementKind.Options ? ""
        : _statement.Name.StartsWith('@') ? $"{_statement.Type}: "
        : $"'{_statement.Name}': ";

    public void Begin(in Statement statement, ParameterList given)
    {
        (_statement, _given, Prefix, IsRefused) = (statement, given, "", false);
        _asked.Clear();
        Links.Clear();
        Spectra.Found = null;
    }

    public override bool Has(string name) => _given.Has(Prefix + name);

    /// <summary>Only the first cause is reported, since the rest tend to follow from it.</summary>
    public override void Refuse(string name, string message)
    {
        if (!IsRefused)
            load.Log.Error(Subject + message, LocationOf(name));
        IsRefused = true;
    }

    /// <summary>Rejects the element for a cause that lies elsewhere, such as in its code.</summary>
    public void Refuse(Diagnostic cause)
    {
        load.Log.Add(cause);
        IsRefused = true;
    }

    public override void Warn(string name, string message) => load.Log.Warning(Subject + message, LocationOf(name));

    public SourceLocation LocationOf(string name) =>
        _given.IndexOf(Prefix + name) is >= 0 and int index && _given[index].Location.File is not null
            ? _given[index].Location
            : _statement.Location;

    /// <summary>Takes a parameter that no record declares, if it is there and of the kind.</summary>
    public bool TryTake(string name, ValueKind kind, out Value value)
    {
        _asked.Add(name);
        int index = _given.Use(name);
        value = index < 0 ? default : _given[index].Value;
        if (index < 0 || value.Kind == kind || (kind == ValueKind.Number && value.Kind == ValueKind.Whole))
            return index >= 0;
        WarnOfType(name, value, StreamWords.Types[(int)kind]);
        return false;
    }

    /// <summary>Takes all that nothing has asked for.</summary>
    public Parameter[] TakeRest()
    {
        Parameter[] rest = [.. _given.Items.ToArray().Where((_, index) => !_given.IsUsed(index))];
        Array.ForEach(rest, parameter => _given.Use(parameter.Name));
        return rest;
    }

    /// <summary>The name of the first motion key that is given, if any.</summary>
    public string? LoneKey()
    {
        foreach (ref readonly Parameter parameter in _given.Items)
        {
            if (parameter.Name.StartsWith("transform[", StringComparison.Ordinal))
                return parameter.Name;
        }
        return null;
    }

    public void WarnOfUnused()
    {
        for (int i = 0; i < _given.Count; i++)
        {
            if (!_given.IsUsed(i))
                Warn(_given[i].Name, $"unused parameter '{_given[i].Name}'{Spelling.Hint(_given[i].Name, _asked)}");
        }
    }

    internal override Value Visit(in Declaration declaration, in Value present)
    {
        string name = Prefix + declaration.Name;
        _asked.Add(name);
        int index = _given.Use(name);
        if (index < 0)
            return present;
        Value given = _given[index].Value;
        if (declaration.Type is ParameterType.Color or ParameterType.ColorInput && given.Reference is not null)
        {
            bool isLight = _statement.Kind == StatementKind.Light || _statement.Type == "constant" || name == "emission";
            if (Spectra.Resolve(given, name, isLight, LocationOf(declaration.Name)) is not { } resolved)
                return present;
            if (resolved.Kind == ValueKind.Color)
                return Checked(declaration, resolved, present);
        }
        if (given.IsInfinite && !ReferenceEquals(declaration.Range, ValueRange.Reach))
            Refuse(declaration.Name, $"{name} is Infinity, but must be finite");
        given = given.IsInfinite ? Value.Of(0f) : given;
        if (ValueConversion.To(declaration.Type, given) is not { } value)
        {
            WarnOfType(declaration.Name, given, ValueConversion.Word(declaration.Type));
            return present;
        }
        if (declaration.Type is ParameterType.ColorInput or ParameterType.Texture or ParameterType.Image or ParameterType.Shader
            && value.Kind == ValueKind.Text)
        {
            if (Link(declaration, value.Text) is not { } element)
                return declaration.Type == ParameterType.Shader ? Value.Element(null) : present;
            value = Value.Element(element);
        }
        else if (declaration.Type == ParameterType.Numbers && !given.IsArray)
        {
            // The same array on every frame keeps the shape that holds it equal to the last frame's.
            value = Value.Of((float[]?)load.Cache.Find(given.Number) ?? load.Cache.Add(given.Number, value.Numbers));
        }
        _given[index] = _given[index] with { Value = value };
        return Checked(declaration, value, present);
    }

    private void WarnOfType(string name, in Value given, string needed)
    {
        string type = given.Kind == ValueKind.Element ? "link" : StreamWords.Types[(int)given.Kind] + (given.IsArray ? "[]" : "");
        Warn(name, $"'{Prefix}{name}' needs the type {needed}, not {type}, and is ignored");
    }

    private Value Checked(in Declaration declaration, in Value value, in Value present)
    {
        string name = declaration.Name;
        if (declaration.Words is { } words && Array.IndexOf(words, value.Text) < 0)
        {
            string message = $"unknown {Prefix}{name} '{value.Text}'{Spelling.HintOrList(value.Text, words)}";
            // Where "none" is a choice, Sunflow takes any other word to mean that.
            if (words[0] == "none")
                Warn(name, message);
            else
                Refuse(name, message);
            return Value.Of(words[0]);
        }
        if (value.Kind is ValueKind.Color or ValueKind.Point or ValueKind.Vector && !value.IsArray && !value.Triple.IsFinite)
        {
            Refuse(name, $"{name} is too large; a number must be finite");
            return present;
        }
        if (declaration.Range is not { } range)
            return value;
        double number = declaration.Type == ParameterType.Whole ? value.Whole : (double)value.Number;
        if (number < range.Minimum && !range.ClampsBelow)
            Refuse(name, $"{Prefix}{name} is {(float)number}, but must be at least {range.Minimum}");
        else if (number > range.Maximum && !range.ClampsAbove)
            Refuse(name, $"{Prefix}{name} is {number}, which is over the limit of {range.Maximum}");
        number = Math.Clamp(number, range.Minimum, range.Maximum);
        return declaration.Type == ParameterType.Whole ? Value.Of((int)number) : Value.Of((float)number);
    }

    private SceneElement? Link(in Declaration declaration, string name)
    {
        bool isShader = declaration.Type == ParameterType.Shader;
        if (!isShader && names.Find(name) is SpectrumTexture)
        {
            Refuse(declaration.Name, $"'{name}' is a spectrum, which stands only for a colour: write {{ spectrum {name} }} there");
            return null;
        }
        if (names.Find(name) is SceneElement element && (isShader ? element is Shader : element is Texture)
            && (declaration.Type != ParameterType.Image || element is ImageTexture))
        {
            Links.Add(element);
            return element;
        }
        if (names.HasFailed(name) || name is "" or "none" or "None")
            return null;
        if (isShader)
        {
            Warn(declaration.Name, $"there is no shader '{name}'{names.Hint(name, StatementKind.Shader)}");
            return null;
        }
        SourceLocation location = LocationOf(declaration.Name);
        if (!name.Contains('.') && names.Hint(name, StatementKind.Texture) is { Length: > 0 } hint
            && load.Paths.Find(SearchPaths.TextureList, name, out _) is null)
        {
            load.Missing($"there is no texture '{name}'{hint}", location);
            return null;
        }
        return load.FindFile(SearchPaths.TextureList, name, "image", location) is { } path
            ? new ImageTexture(path) { Location = location }
            : null;
    }
}

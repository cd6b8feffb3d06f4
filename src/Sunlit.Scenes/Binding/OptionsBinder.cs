using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Gathers options as they come. They are bound at the end, since a later one may win and names may be declared later.</summary>
internal sealed class OptionsBinder(SceneLoad load, NameTable names, GivenParameters parameters)
{
    public ParameterList Given { get; } = new();

    public void Merge(in Statement statement, ParameterList list)
    {
        if (statement.Name != Statement.MainOptions)
        {
            load.Log.Warning($"only the options called {Statement.MainOptions} are used, not '{statement.Name}'", statement.Location);
            return;
        }
        foreach (ref readonly Parameter parameter in list.Items)
            Given.Set(parameter);
    }

    public void Clear() => Given.Clear();

    public RenderOptions Bind(out Camera? camera)
    {
        parameters.Begin(new Statement(StatementKind.Options, Statement.MainOptions), Given);
        RenderOptions options = BindFilter(new RenderOptions().Bind(parameters)) with { Gi = BindGi() };
        camera = FindCamera();
        parameters.TryTake("accel", ValueKind.Text, out _);
        for (int i = 0; i < Given.Count; i++)
        {
            if (!Given.IsUsed(i))
                WarnUnlessKnown(Given[i].Name);
        }
        return options;
    }

    private RenderOptions BindFilter(RenderOptions options)
    {
        if (load.Registry.Find(ElementKind.Filter, options.Filter) is { } type)
            return options with { CustomFilter = (FilterKernel)BindPrefixed(type, "filter.") };
        if (Array.IndexOf(BuiltInTypes.FilterNames, options.Filter) >= 0)
            return options;
        string hint = Spelling.HintOrList(options.Filter, load.Registry.FilterNames);
        parameters.Warn("filter", $"unknown filter '{options.Filter}', so box is used{hint}");
        return options with { Filter = "box" };
    }

    private GiEngine? BindGi()
    {
        string name = parameters.Text("gi.engine", "none", "The GI engine.");
        if (name is "none" or "null" or "")
            return null;
        if (load.Registry.Find(ElementKind.Gi, name) is { } type)
            return (GiEngine)BindPrefixed(type, $"gi.{type.Name}.") with { Location = parameters.LocationOf("gi.engine") };
        string hint = Spelling.HintOrList(name, load.Registry.Types(ElementKind.Gi).Select(known => known.Name));
        parameters.Warn("gi.engine", $"unknown GI engine '{name}', so none is used{hint}");
        return null;
    }

    private SceneElement BindPrefixed(ElementType type, string prefix)
    {
        parameters.Prefix = prefix;
        SceneElement element = type.Default.Bind(parameters);
        parameters.Prefix = "";
        return element;
    }

    private Camera? FindCamera()
    {
        string name = parameters.Text("camera", "", "The camera.");
        if (names.Find(name) is Camera camera)
            return camera;
        if (name.Length > 0 && !names.HasFailed(name))
            parameters.Refuse("camera", $"there is no camera '{name}'{names.Hint(name, StatementKind.Camera)}");
        if (name.Length > 0 || names.Latest(names.LastCamera) is not { } last)
            return null;
        load.Log.Warning("the option 'camera' chooses none, so this camera is used", last.Location);
        return last;
    }

    /// <summary>A scene may set up several GI engines and use one.</summary>
    private void WarnUnlessKnown(string name)
    {
        List<string> known = [.. parameters.Asked];
        foreach (ElementType type in load.Registry.Types(ElementKind.Gi))
            known.AddRange(type.Parameters.Select(parameter => $"gi.{type.Name}.{parameter.Declaration.Name}"));
        if (!known.Contains(name))
            parameters.Warn(name, $"unknown option '{name}'{(load.Log.IsFullOfWarnings ? "" : Spelling.Hint(name, known))}");
    }
}

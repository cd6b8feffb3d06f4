using System.Globalization;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Turns statements into a <see cref="Scene"/> as they come, and reports every problem on the way.</summary>
internal sealed class Binder : IStatementSink
{
    private readonly ParameterList _pending = new();
    private readonly ElementBinder _elements;
    private readonly InstanceBinder _instances;
    private readonly OptionsBinder _options;
    private readonly long _mostMembers = Limits.Memory / Limits.InstanceBytes;
    private ICodeHost? _host;

    public Binder(SceneLoad load)
    {
        Load = load;
        Frame = load.Options.Frame;
        Files = new SceneFiles(load, this);
        var parameters = new GivenParameters(load, Names);
        _elements = new ElementBinder(load, Names, parameters);
        _instances = new InstanceBinder(load, Names, parameters);
        _options = new OptionsBinder(load, Names, parameters);
    }

    public SceneLoad Load { get; }
    public SceneFiles Files { get; }
    public NameTable Names { get; } = new();
    public AcceptedStatement? Accepted { get; init; }

    /// <summary>The frame that scripts are told of, which a <c>frame</c> statement may change.</summary>
    public int Frame { get; private set; }

    /// <summary>What scripts have built whole. Its camera, options and background serve where no statement gives any.</summary>
    public Scene? Built { get; set; }

    public bool IsStopped => Load.Log.IsStopped;

    public void Report(Diagnostic diagnostic) => Load.Log.Add(diagnostic);

    public void Set(in Parameter parameter)
    {
        if (!_pending.Set(parameter))
            Load.Log.Warning($"the parameter '{parameter.Name}' is set twice; the later one is used", parameter.Location);
    }

    public void Run(in Statement statement)
    {
        if (IsStopped)
            return;
        switch (statement.Kind)
        {
            case <= StatementKind.Instance:
                Declare(statement);
                break;
            case StatementKind.Options:
                _options.Merge(statement, _pending);
                break;
            case StatementKind.Failed:
                Names.NoteFailure(statement.Name);
                break;
            case StatementKind.Reset:
                Names.Clear();
                Load.Paths.Clear();
                _options.Clear();
                Accepted?.Invoke(statement, _pending, null);
                break;
            default:
                RunCommand(statement);
                return;
        }
        _pending.Clear();
    }

    /// <summary>Gives false after reporting why the code did not run.</summary>
    public bool RunCode(Action<ICodeHost> run, SourceLocation location, bool hasConsent = false)
    {
        if (!hasConsent && !Load.Options.AllowCode)
            Load.Log.Error("this is code, which can do anything that you can; if you trust the scene, run it with --allow-code", location);
        else if ((_host ??= Load.Options.CodeHost?.Invoke()) is not { } host)
            Load.Log.Error("this program cannot run the code in scenes", location);
        else
            return Guarded(() => run(host));
        return false;
    }

    /// <summary>The scene is of use only if no error was reported.</summary>
    public Scene Finish(string path)
    {
        if (_pending.Count > 0 && !Load.Log.HasErrors)
            Load.Log.Warning($"no statement takes the parameter '{_pending[0].Name}'", _pending[0].Location);
        var scene = new Scene { Options = _options.Bind(out Camera? camera), Camera = camera };
        Accepted?.Invoke(new Statement(StatementKind.Options, Statement.MainOptions), _options.Given, scene.Options);
        scene = new SceneAssembler(Load, Names).Fill(scene);
        if (Built is { } built)
        {
            camera ??= built.Camera;
            RenderOptions options = _options.Given.Count == 0 ? built.Options : scene.Options;
            scene = scene with { Camera = camera, Options = options, Background = scene.Background ?? built.Background };
        }
        bool needsCamera = Load.Options.RequireCamera && scene.Options is not { BakeInstance: not null, BakeViewDependent: false };
        if (Built is null && Names.IsEmpty && _options.Given.Count == 0 && !Load.Log.HasErrors)
            Load.Log.Error("the scene is empty: it has no camera and no objects", new SourceLocation(path));
        if (scene.Camera is not null || !needsCamera || Load.Log.HasErrors)
            return scene;
        if (MeshFile.Extension(path) == ".rib" && !scene.Instances.IsEmpty)
            return BareGeometry.Framed(scene);
        Load.Log.Error("the scene has no camera", new SourceLocation(path));
        return scene;
    }

    private void Declare(in Statement statement)
    {
        object? existing = statement.IsUnnamed ? null : Names.Find(statement.Name);
        if (statement.Type == Statement.Incremental && !NameTable.IsOfKind(existing, statement.Kind))
        {
            string kind = StreamWords.Statements[(int)statement.Kind];
            if (!Names.HasFailed(statement.Name))
                Load.Missing(
                    $"there is no {kind} '{statement.Name}' to change{Names.Hint(statement.Name, statement.Kind)}",
                    statement.Location);
            return;
        }
        if (statement.Type != Statement.Incremental && existing is not null)
        {
            // A repeated object clashes twice, as its geometry and as its instance; once is enough to say.
            SourceLocation first = NameTable.LocationOf(existing);
            if (statement.Kind != StatementKind.Instance || statement.Name != statement.Type + ".instance")
                Load.Log.Warning($"the name '{statement.Name}' is already taken at {first}, so this one is ignored", statement.Location);
            return;
        }
        object? result = statement.Kind == StatementKind.Instance
            ? _instances.Bind(statement, _pending, (Instance?)existing)
            : _elements.Bind(statement, _pending, existing);
        if (result is null)
            Names.NoteFailure(statement.Name);
        else if (existing is null)
            Names.Add(statement, result);
        else
            Names.Replace(statement.Name, result);
        if (Names.Members.Count > _mostMembers)
            Load.Log.Fatal($"the objects so far need over {Limits.Megabytes(Limits.Memory)} of memory", statement.Location);
        if (result is not null)
            Accepted?.Invoke(statement, _pending, result);
    }

    /// <summary>These leave the pending parameters alone.</summary>
    private void RunCommand(Statement statement)
    {
        switch (statement.Kind)
        {
            case StatementKind.Include:
                Files.Include(statement.Name, statement.Location);
                return;
            case StatementKind.SearchPath:
                if (statement.Type is not (SearchPaths.IncludeList or SearchPaths.TextureList))
                    Load.Log.Error($"a search path is 'include' or 'texture', not '{statement.Type}'", statement.Location);
                else if (!Load.Paths.Add(statement.Type, statement.Name))
                    Load.Log.Warning($"there is no folder '{statement.Name}' to search", statement.Location);
                return;
            case StatementKind.Remove when Names.Find(statement.Name) is null:
                Load.Log.Warning($"there is no '{statement.Name}' to remove", statement.Location);
                return;
            case StatementKind.Remove:
                Names.Replace(statement.Name, null);
                break;
            case StatementKind.Frame:
                Frame = int.Parse(statement.Name, CultureInfo.InvariantCulture);
                break;
            default:
                Register(statement);
                break;
        }
        Accepted?.Invoke(statement, _pending, null);
    }

    private void Register(Statement plugin)
    {
        if (!RunCode(host => Load.Registry.Add(plugin.Name, host.Compile(plugin.Type, plugin.Code!, this)), plugin.Location))
            Names.NoteFailure(plugin.Name);
    }

    private bool Guarded(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (SceneException error)
        {
            foreach (Diagnostic diagnostic in error.Diagnostics)
                Load.Log.Add(diagnostic);
            return false;
        }
    }
}

/// <summary>Hears of each statement that took effect, with its parameters converted and their files found.</summary>
/// <param name="result">What the statement declared, if anything.</param>
internal delegate void AcceptedStatement(in Statement statement, ParameterList parameters, object? result);

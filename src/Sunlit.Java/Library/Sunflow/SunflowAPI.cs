using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Scenes;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Library.Sunflow;

/// <summary>Each call is a statement of a .sca file. The names of both 0.07.2 and 0.07.3 are here.</summary>
internal class SunflowAPI
{
    public const string VERSION = "0.07.3";
    public const string DEFAULT_OPTIONS = Statement.MainOptions;

    // A scene's fields may call the API while it is being constructed, so its binder cannot wait to be set afterwards.
    [ThreadStatic]
    private static (Binder Binder, SourceLocation Place, Adoption Adopt)? _forNext;

    [ThreadStatic]
    private static SunflowAPI? _building;

    private readonly Binder _binder;
    private readonly Adoption _adopt;
    private SourceLocation _place;

    public SunflowAPI() =>
        (_binder, _place, _adopt) = _forNext ?? throw new SceneException("code cannot start a second scene with a new SunflowAPI");

    /// <summary>Gives the scene's element for a shader or a shape of the code's own.</summary>
    internal delegate SceneElement Adoption(ElementKind kind, Func<object> make);

    internal static SunflowAPI Building => _building ?? throw new SceneException("plug-ins can be registered only from build()");

    internal SceneRegistry Types => _binder.Load.Registry;

    public virtual void build() { }

    public int currentFrame() => _binder.Frame;
    public int getCurrentFrame() => currentFrame();
    public void currentFrame(int frame) => Run(StatementKind.Frame, JavaString.valueOf(frame), "");
    public bool include(string file) => Run(StatementKind.Include, file, "");
    public bool parse(string file) => include(file);
    public void searchpath(string list, string folder) => Run(StatementKind.SearchPath, folder, list);
    public void addIncludeSearchPath(string folder) => searchpath(SearchPaths.IncludeList, folder);
    public void addTextureSearchPath(string folder) => searchpath(SearchPaths.TextureList, folder);
    public string resolveIncludeFilename(string name) => Resolve(SearchPaths.IncludeList, name);
    public string resolveTextureFilename(string name) => Resolve(SearchPaths.TextureList, name);
    public TextureCache getTextureCache() => new();

    public void shader(string name, string? type) => Run(StatementKind.Shader, name, type);
    public void modifier(string name, string? type) => Run(StatementKind.Modifier, name, type);
    public void geometry(string name, string? type) => Run(StatementKind.Geometry, name, type);
    public void light(string name, string? type) => Run(StatementKind.Light, name, type);
    public void camera(string name, string? type) => Run(StatementKind.Camera, name, type);
    public void instance(string name, string? geometry) => Run(StatementKind.Instance, name, geometry);
    public void options(string name) => Run(StatementKind.Options, name, "");
    public void remove(string name) => Run(StatementKind.Remove, name, "");
    public void reset() => Run(StatementKind.Reset, "", "");

    // 0.07.2 takes an object in place of a type's name. These take any, so that null still means the forms above.
    public void shader(string name, object made) => Declare(StatementKind.Shader, name, made);
    public void modifier(string name, object made) => Declare(StatementKind.Modifier, name, made);
    public void geometry(string name, object made) => Declare(StatementKind.Geometry, name, made);
    public void light(string name, object made) => Declare(StatementKind.Light, name, made);
    public void camera(string name, object made) => Declare(StatementKind.Camera, name, made);

    public void shaderOverride(string name, bool ofPhotons)
    {
        parameter("override.shader", name);
        parameter("override.photons", ofPhotons);
        options(DEFAULT_OPTIONS);
    }

    public Shader? lookupShader(string name) =>
        _binder.Names.Find(name) is Scenes.Shaders.Shader shader ? SceneShaders.ToJava(shader, this) : null;

    public void parameter(string name, string value) => Set(name, Value.Of(value ?? throw new NullPointerException()));
    public void parameter(string name, bool value) => Set(name, Value.Of(value));
    public void parameter(string name, int value) => Set(name, Value.Of(value));
    public void parameter(string name, float value) => Set(name, Value.Of(value), value > float.NegativeInfinity);
    public void parameter(string name, Color value) => Set(name, Value.Of(value.Value));
    public void parameter(string name, Point3 value) => Set(name, Value.Point(value.Value), value.Value.IsFinite);
    public void parameter(string name, Vector3 value) => Set(name, Value.Vector(value.Value), value.Value.IsFinite);
    public void parameter(string name, Point2 value) => Set(name, Value.Of(new Vec2(value.x, value.y)), float.IsFinite(value.x + value.y));
    public void parameter(string name, int[] values) => Set(name, Value.Of((int[])values.Clone()));
    public void parameter(string name, string?[] values) => Set(name, Value.Of(Array.ConvertAll(values, value => value ?? "none")));

    public void parameter(string name, Matrix4 value) =>
        Set(name, Value.Of(value.Value), (value.Value.X + value.Value.Y + value.Value.Z + value.Value.Origin).IsFinite);

    public void parameter(string name, string? space, params float[] channels)
    {
        ColorSpace found = ColorSpace.Find(space ?? ColorSpace.LinearName) ?? throw new SceneException(ColorSpace.Unknown(space!), _place);
        if (found.Count > 0 ? channels.Length != found.Count : channels.Length == 0)
            throw new SceneException(
                $"this colour needs {(found.Count > 0 ? found.Count : "some")} numbers, not {channels.Length}", _place);
        Set(name, Value.Of(found.ToRgb(channels)));
    }

    public void parameter(string name, string type, string interpolation, float[] data)
    {
        string[] types = ["float", "point", "vector", "texcoord", "matrix"];
        if (!types.Contains(type))
            throw new SceneException($"unknown type '{type}'{Spelling.HintOrList(type, types)}", _place);
        var spread = StreamWords.FindInterpolation(interpolation.ToLowerInvariant()) ?? throw new SceneException(
            $"unknown interpolation '{interpolation}'{Spelling.HintOrList(interpolation, StreamWords.Interpolations)}", _place);
        if (type is "vector" or "texcoord" && !Array.TrueForAll(data, float.IsFinite))
            _binder.Load.Log.Warning(Value.NotFinite, _place);
        Set(name, Core.ParameterList.ArrayOf((ValueKind)Array.IndexOf(StreamWords.Types, type), spread, data));
    }

    /// <summary>Makes one that feeds a binder: the plain class, or a scene's own.</summary>
    internal static SunflowAPI Create(Type type, Binder binder, SourceLocation place, Adoption adopt)
    {
        var outer = _forNext;
        _forNext = (binder, place, adopt);
        try
        {
            return (SunflowAPI)Operations.Construct(type);
        }
        finally
        {
            _forNext = outer;
        }
    }

    internal void Build()
    {
        SunflowAPI? outer = _building;
        _building = this;
        try
        {
            build();
        }
        finally
        {
            _building = outer;
        }
    }

    internal void Register(string name, ElementKind kind, Type type, Func<object> make)
    {
        Type[] allowed = kind == ElementKind.Shader ? [typeof(Shader)] : [typeof(Tesselatable), typeof(PrimitiveList)];
        if (!allowed.Any(type.IsAssignableTo))
            throw new SceneException($"{Class.Of(type).getSimpleName()} is no {(kind == ElementKind.Shader ? "shader" : "shape")}");
        if (_binder.Accepted is not null)
            throw new SceneException($"a scene that has the Java class {Class.Of(type).getSimpleName()} in it cannot be translated");
        Types.Add(name, _adopt(kind, make));
    }

    /// <summary>Translated code says where each of its calls is written.</summary>
    internal SunflowAPI At(int line, int column)
    {
        _place = _place with { Line = line, Column = column };
        return this;
    }

    private void Declare(StatementKind kind, string name, object made)
    {
        ArgumentNullException.ThrowIfNull(made);
        if (made is BuiltIn builtIn && builtIn.Kind == kind && made.GetType().Assembly == typeof(BuiltIn).Assembly)
        {
            foreach ((string parameter, Value value) in builtIn.Values)
                Set(parameter, value);
            Run(kind, name, builtIn.Type);
        }
        else if (kind is StatementKind.Shader && SceneShaders.TypeOf(made) is { } type)
        {
            Run(kind, name, type);
        }
        else if (kind is StatementKind.Shader or StatementKind.Geometry)
        {
            Register($"@java {name}", kind == StatementKind.Shader ? ElementKind.Shader : ElementKind.Shape, made.GetType(), () => made);
            Run(kind, name, $"@java {name}");
        }
        else
        {
            throw new SceneException($"{Class.OfObject(made).getSimpleName()} is no {StreamWords.Statements[(int)kind]}", _place);
        }
    }

    private void Set(string name, Value value, bool isFinite = true)
    {
        ArgumentNullException.ThrowIfNull(name);
        _binder.Set(isFinite ? new Parameter(name, value, _place) : throw new SceneException($"'{name}' is not a finite number", _place));
    }

    private bool Run(StatementKind kind, string name, string? type)
    {
        ArgumentNullException.ThrowIfNull(name);
        _binder.Run(new Statement(kind, name, type ?? Statement.Incremental, _place));
        return !_binder.Load.Log.HasErrors;
    }

    /// <summary>A shader may keep the API, and ask while it renders.</summary>
    private string Resolve(string list, string name)
    {
        lock (_binder)
        {
            if (_binder.Load.Paths.Find(list, name, out _) is not { } path)
                return name;
            _binder.Load.NoteFile(path);
            return path;
        }
    }
}

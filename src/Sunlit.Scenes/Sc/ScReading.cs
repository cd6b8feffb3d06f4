using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;

namespace Sunlit.Scenes.Sc;

/// <summary>The state of reading one .sc file: what the block in hand has said so far, and the counters that name unnamed things.</summary>
/// <param name="number">Which .sc file of the load this is, from 1.</param>
internal sealed class ScReading(ByteSource source, IStatementSink sink, SceneRegistry registry, int number) : Reading(source, sink)
{
    private readonly Dictionary<string, int> _unnamed = [];

    public SceneRegistry Registry => registry;

    /// <summary>The samples of a mesh light or an image light that names none.</summary>
    public int LightSamples { get; set; } = 1;

    public string? Name { get; set; }
    public ElementType? Type { get; set; }

    /// <summary>The type as it is written.</summary>
    public Token TypeWord { get; set; }

    public ParameterList Parameters { get; } = new();

    /// <summary>The parameters of an object's instance.</summary>
    public ParameterList Placement { get; } = new();

    /// <summary>Keys that are not parameters themselves, but from which some are made when the block ends.</summary>
    public ParameterList Notes { get; } = new();

    /// <summary>The transform, or the keys of a motion.</summary>
    public List<Parameter> Transforms { get; } = [];

    public void Set(string name, Value value) => Add(Parameters, name, value);

    public void Note(string name, Value value) => Notes.Set(new Parameter(name, value, Here));

    public void Add(ParameterList list, string name, Value value)
    {
        if (!list.Set(new Parameter(name, value, Here)))
            Warn($"'{Key.Text}' is given twice; the later one is used", At(Key));
    }

    public void SetDefault(string name, Value value)
    {
        if (!Parameters.Has(name))
            Parameters.Set(new Parameter(name, value, At(Start)));
    }

    public string NameOr(string kind)
    {
        if (Name is not null)
            return Name;
        int count = _unnamed[kind] = _unnamed.TryGetValue(kind, out int earlier) ? earlier + 1 : 1;
        return $"@sc_{number}::{kind}_{count}";
    }

    public string RequiredName() => Name ?? throw Error($"this {Start.Text} has no 'name'");

    /// <summary>Sends the list, and then the statement that takes it.</summary>
    public void Send(ParameterList list, StatementKind kind, string name, string type = "", bool unnamed = false)
    {
        list.SendTo(Sink);
        list.Clear();
        Sink.Run(new Statement(kind, name, type, At(Start)) { IsUnnamed = unnamed });
    }

    public void SendOptions() => Send(Parameters, StatementKind.Options, Statement.MainOptions);

    public void Declare(StatementKind kind) => Send(Parameters, kind, RequiredName(), Type!.Name);

    protected override void Abandon() => Sink.Run(new Statement(StatementKind.Failed, Name ?? "", Location: At(Start)));

    protected override void Clear()
    {
        (Name, Type, TypeWord) = (null, null, default);
        Parameters.Clear();
        Placement.Clear();
        Notes.Clear();
        Transforms.Clear();
    }
}

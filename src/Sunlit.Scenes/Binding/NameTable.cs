using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>
/// The one name space of a scene. Records refer to each other directly, so a change or a removal is only noted here, and followed
/// when the scene is assembled.
/// </summary>
internal sealed class NameTable
{
    private const int MostCompared = 20_000;

    // It holds null for what was removed, and instances only after the scene's first change or removal.
    private readonly Dictionary<string, object?> _named = [];
    private readonly InstanceIndex _instances;
    private readonly HashSet<string> _failed = [];
    private readonly Dictionary<object, Slot> _changed = new(ReferenceEqualityComparer.Instance);
    private (string? Name, object? Item) _unnamed;

    public NameTable() => _instances = new InstanceIndex(Members);

    /// <summary>The instances, lights and sensors, as first declared.</summary>
    public List<object> Members { get; } = [];

    public Camera? LastCamera { get; private set; }
    public bool HasChanges => _changed.Count > 0;
    public bool IsEmpty => Members.Count == 0 && _failed.Count == 0 && _named.Values.All(item => item is null);

    public static bool IsOfKind(object? item, StatementKind kind) => kind switch
    {
        StatementKind.Shader => item is Shader,
        StatementKind.Modifier => item is Modifier,
        StatementKind.Texture => item is Texture,
        StatementKind.Geometry => item is Shape,
        StatementKind.Light => item is Light,
        StatementKind.Camera => item is Camera,
        StatementKind.Sensor => item is Sensor,
        _ => item is Instance,
    };

    public static SourceLocation LocationOf(object item) =>
        (item as SceneElement)?.Location ?? (item as Instance)?.Location ?? ((Camera)item).Location;

    public object? Find(string name)
    {
        if (ReferenceEquals(name, _unnamed.Name))
            return _unnamed.Item;
        // Removed geometry takes its instances with it.
        object? item = Declared(name);
        return HasChanges && item is Instance user && Latest(user.Shape) is null ? null : item;
    }

    public void Add(in Statement statement, object item)
    {
        if (item is Instance or Light or Sensor)
            Members.Add(item);
        if (statement.IsUnnamed)
            _unnamed = (statement.Name, item);
        else if (item is Instance && !HasChanges)
            _instances.AddLast();
        else
            _named[statement.Name] = item;
        LastCamera = item as Camera ?? LastCamera;
    }

    /// <summary>Null removes it.</summary>
    public void Replace(string name, object? item)
    {
        object old = Declared(name)!;
        if (!_changed.TryGetValue(old, out Slot? slot))
            _changed[old] = slot = new Slot();
        slot.Item = item;
        _named[name] = item;
        if (item is not null)
            _changed[item] = slot;
    }

    /// <summary>What has become of something: itself, its last change, or null if it was removed.</summary>
    public T? Latest<T>(T? item)
        where T : class => item is not null && HasChanges && _changed.TryGetValue(item, out Slot? slot) ? (T?)slot.Item : item;

    /// <summary>The cause has been reported, so uses of the name need not be.</summary>
    public void NoteFailure(string name) => _failed.Add(name);

    public bool HasFailed(string name) => _failed.Contains(name);

    public string Hint(string name, StatementKind kind) => Find(name) is { } other
        ? $"; that name belongs to something else, at {LocationOf(other)}"
        : Spelling.Hint(name, Names(kind).Take(MostCompared).Where(known => IsOfKind(Declared(known), kind)));

    public void Clear()
    {
        _named.Clear();
        _instances.Clear();
        _changed.Clear();
        Members.Clear();
        (LastCamera, _unnamed) = (null, default);
    }

    private object? Declared(string name) => _named.TryGetValue(name, out object? item) ? item : _instances.Find(name);

    private IEnumerable<string> Names(StatementKind kind) =>
        kind == StatementKind.Instance ? Members.OfType<Instance>().Select(instance => instance.Name) : _named.Keys;

    private sealed class Slot
    {
        public object? Item { get; set; }
    }
}

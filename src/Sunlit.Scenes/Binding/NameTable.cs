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

    private readonly Dictionary<string, object> _named = [];
    private readonly HashSet<string> _failed = [];
    private readonly Dictionary<object, Slot> _changed = new(ReferenceEqualityComparer.Instance);
    private (string? Name, object? Item) _unnamed;

    /// <summary>The instances, lights and sensors, as first declared.</summary>
    public List<object> Members { get; } = [];

    public Camera? LastCamera { get; private set; }
    public bool HasChanges => _changed.Count > 0;
    public bool IsEmpty => _named.Count == 0 && Members.Count == 0 && _failed.Count == 0;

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
        return _named.TryGetValue(name, out object? item) && !(HasChanges && item is Instance user && Latest(user.Shape) is null)
            ? item
            : null;
    }

    public void Add(in Statement statement, object item)
    {
        if (statement.IsUnnamed)
            _unnamed = (statement.Name, item);
        else
            _named[statement.Name] = item;
        if (item is Instance or Light or Sensor)
            Members.Add(item);
        LastCamera = item as Camera ?? LastCamera;
    }

    /// <summary>Null removes it.</summary>
    public void Replace(string name, object? item)
    {
        object old = _named[name];
        if (!_changed.TryGetValue(old, out Slot? slot))
            _changed[old] = slot = new Slot();
        slot.Item = item;
        if (item is null)
        {
            _named.Remove(name);
            return;
        }
        _named[name] = item;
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
        : Spelling.Hint(name, _named.Take(MostCompared).Where(entry => IsOfKind(entry.Value, kind)).Select(entry => entry.Key));

    public void Clear()
    {
        _named.Clear();
        _changed.Clear();
        Members.Clear();
        (LastCamera, _unnamed) = (null, default);
    }

    private sealed class Slot
    {
        public object? Item { get; set; }
    }
}

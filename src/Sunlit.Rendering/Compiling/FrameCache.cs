using System.Runtime.CompilerServices;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling;

/// <summary>Keeps what the last scene used for the next, and no more, so that memory stays flat over an animation. Thread-safe.</summary>
internal sealed class FrameCache
{
    private readonly Lock _gate = new();
    private Dictionary<Key, object> _previous = [];
    private Dictionary<Key, object> _current = [];

    /// <param name="key">Compared by value, together with the type that is asked for.</param>
    public T Get<T>(object key, Func<T> create) where T : class
    {
        var entry = new Key(typeof(T), key);
        lock (_gate)
        {
            if (_current.TryGetValue(entry, out object? found) || _previous.TryGetValue(entry, out found))
                return (T)(_current[entry] = found);
        }
        T made = create();
        lock (_gate)
            return (T)(_current.TryAdd(entry, made) ? made : _current[entry]);
    }

    /// <summary>Forgets whatever has not been asked for since this was last called.</summary>
    public void EndScene()
    {
        lock (_gate)
            (_previous, _current) = (_current, []);
    }

    /// <summary>A record's own hash has the runtime compile a comparer for each of its fields, so cheaper marks stand in for it.</summary>
    private sealed record Key(Type Type, object Value)
    {
        public override int GetHashCode() => Hash(Value);

        private static int Hash(object? value) => value switch
        {
            PolygonMesh mesh => mesh.Points.GetHashCode() ^ mesh.Indices.GetHashCode(),
            SceneElement { Location.Line: > 0 } element => element.Mark,
            ITuple { Length: > 1 } parts => 31 * Hash(parts[0]) + Hash(parts[1]),
            _ => value?.GetHashCode() ?? 0,
        };
    }
}

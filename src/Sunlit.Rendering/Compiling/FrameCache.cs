namespace Sunlit.Rendering.Compiling;

/// <summary>Keeps what the last scene used for the next, and no more, so that memory stays flat over an animation. Thread-safe.</summary>
internal sealed class FrameCache
{
    private readonly Lock _gate = new();
    private Dictionary<(Type, object), object> _previous = [];
    private Dictionary<(Type, object), object> _current = [];

    /// <param name="key">Compared by value, together with the type that is asked for.</param>
    public T Get<T>(object key, Func<T> create) where T : class
    {
        (Type, object) entry = (typeof(T), key);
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
}

namespace Sunlit.Rendering.Compiling;

/// <summary>Keeps what the last scene used for the next, and no more, so that memory stays flat over an animation. Thread-safe.</summary>
internal sealed class FrameCache
{
    private readonly Lock gate = new();
    private Dictionary<(Type, object), object> previous = [];
    private Dictionary<(Type, object), object> current = [];

    /// <param name="key">Compared by value, together with the type that is asked for.</param>
    public T Get<T>(object key, Func<T> create) where T : class
    {
        (Type, object) entry = (typeof(T), key);
        lock (gate)
        {
            if (current.TryGetValue(entry, out object? found) || previous.TryGetValue(entry, out found))
                return (T)(current[entry] = found);
        }
        T made = create();
        lock (gate)
            return (T)(current.TryAdd(entry, made) ? made : current[entry]);
    }

    /// <summary>Forgets whatever has not been asked for since this was last called.</summary>
    public void EndScene()
    {
        lock (gate)
            (previous, current) = (current, []);
    }
}

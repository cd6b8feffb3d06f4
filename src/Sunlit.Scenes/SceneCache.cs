namespace Sunlit.Scenes;

/// <summary>
/// Keeps what was read from files between loads. A file with the same path, size and time is not parsed again, and gives the very
/// same arrays and shapes. What the last two loads did not use is dropped. Use one cache with one set of plug-ins.
/// </summary>
public sealed class SceneCache
{
    private const int LoadsKept = 2;

    private readonly Dictionary<object, Entry> _entries = [];
    private int _load;

    internal int Count => _entries.Count;

    internal void BeginLoad()
    {
        lock (_entries)
        {
            _load++;
            foreach ((object key, Entry entry) in _entries)
            {
                if (_load - entry.LastUsed > LoadsKept)
                    _entries.Remove(key);
            }
        }
    }

    internal object? Find(object key)
    {
        lock (_entries)
        {
            if (!_entries.TryGetValue(key, out Entry? entry))
                return null;
            entry.LastUsed = _load;
            return entry.Item;
        }
    }

    internal T Add<T>(object key, T item)
        where T : class
    {
        lock (_entries)
            _entries[key] = new Entry(item) { LastUsed = _load };
        return item;
    }

    /// <summary>Gives the equal record of an earlier load, if there was one. Records compare their arrays by identity.</summary>
    internal T Intern<T>(T record)
        where T : class => (T?)Find(record) ?? Add(record, record);

    private sealed class Entry(object item)
    {
        public object Item => item;
        public int LastUsed { get; set; }
    }
}

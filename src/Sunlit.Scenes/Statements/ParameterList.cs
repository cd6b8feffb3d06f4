namespace Sunlit.Scenes.Statements;

/// <summary>Parameters in the order set, one for each name, with a note of which have been asked for.</summary>
internal sealed class ParameterList
{
    // Nearly all lists are short, and are searched faster than they could be hashed.
    private const int LongestUnindexed = 16;

    private Parameter[] _items = new Parameter[8];
    private bool[] _used = new bool[8];
    private Dictionary<string, int>? _index;

    public int Count { get; private set; }
    public ReadOnlySpan<Parameter> Items => _items.AsSpan(0, Count);

    public ref Parameter this[int index] => ref _items[index];

    /// <summary>Gives false if it replaced an earlier value.</summary>
    public bool Set(in Parameter parameter)
    {
        int existing = IndexOf(parameter.Name);
        if (existing >= 0)
        {
            _items[existing] = parameter;
            return false;
        }
        if (Count == _items.Length)
        {
            Array.Resize(ref _items, 2 * Count);
            Array.Resize(ref _used, 2 * Count);
        }
        _used[Count] = false;
        _items[Count++] = parameter;
        if (Count > LongestUnindexed)
        {
            _index ??= [];
            for (int i = _index.Count; i < Count; i++)
                _index[_items[i].Name] = i;
        }
        return true;
    }

    public int IndexOf(string name)
    {
        if (_index is not null)
            return _index.GetValueOrDefault(name, -1);
        for (int i = 0; i < Count; i++)
        {
            if (_items[i].Name == name)
                return i;
        }
        return -1;
    }

    public bool Has(string name) => IndexOf(name) >= 0;

    /// <summary>Finds a parameter, and notes that it is used.</summary>
    public int Use(string name)
    {
        int index = IndexOf(name);
        if (index >= 0)
            _used[index] = true;
        return index;
    }

    public bool IsUsed(int index) => _used[index];

    public Value ValueOr(string name, Value otherwise) => IndexOf(name) is >= 0 and int index ? _items[index].Value : otherwise;

    public void SendTo(IStatementSink sink)
    {
        foreach (ref readonly Parameter parameter in Items)
            sink.Set(parameter);
    }

    public void Clear()
    {
        for (int i = 0; i < Count; i++)
            _items[i] = default;
        (Count, _index) = (0, null);
    }
}

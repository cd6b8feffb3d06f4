namespace Sunlit.Scenes.Binding;

/// <summary>
/// Finds instances in a list by their own names. For a million of them, a dictionary's outgrown tables would set a load's peak of memory,
/// and give the collector two more references each to follow.
/// </summary>
internal sealed class InstanceIndex(List<object> members)
{
    // Open addressing. A slot holds a name's hash above one more than the instance's place in the list, or 0.
    private long[] _slots = new long[16];
    private int _count;

    public Instance? Find(string name)
    {
        int hash = name.GetHashCode(), mask = _slots.Length - 1;
        for (int index = hash & mask; _slots[index] is not 0 and long slot; index = (index + 1) & mask)
        {
            if (slot >> 32 == hash && At((int)slot).Name == name)
                return At((int)slot);
        }
        return null;
    }

    /// <summary>Takes in the list's last member, whose name must be new.</summary>
    public void AddLast()
    {
        if (++_count > _slots.Length / 4 * 3)
        {
            long[] outgrown = _slots;
            _slots = new long[2 * outgrown.Length];
            foreach (long slot in outgrown)
            {
                if (slot != 0)
                    Insert(slot);
            }
        }
        Insert((long)At(members.Count).Name.GetHashCode() << 32 | (uint)members.Count);
    }

    public void Clear() => (_slots, _count) = (new long[16], 0);

    private Instance At(int placeFromOne) => (Instance)members[placeFromOne - 1];

    private void Insert(long slot)
    {
        int mask = _slots.Length - 1, index = (int)(slot >> 32) & mask;
        while (_slots[index] != 0)
            index = (index + 1) & mask;
        _slots[index] = slot;
    }
}

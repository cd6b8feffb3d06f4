using Sunlit.Kernels.Cpu.Streams;

namespace Sunlit.Kernels.Cpu;

/// <summary>A child still to be visited, and which rays of the packet enter it.</summary>
internal readonly record struct PacketEntry(int Link, uint Rays);

/// <summary>A child still to be visited, and how far away it begins.</summary>
internal readonly record struct SortedEntry(int Link, float Distance);

/// <summary>The scratch memory of one walk through a tree.</summary>
internal unsafe struct TraversalStacks
{
    public PacketEntry* Packet;
    public SortedEntry* Sorted;

    /// <summary>Beside each of <see cref="Sorted"/>, the distance at which every ray enters.</summary>
    public Floats* Entries;

    /// <summary>The packet that walks. Vectors on the call stack would straddle cache lines.</summary>
    public Slabs* Slabs;


    public SortedEntry* Single;
    public float* ChildEntries;

    public Strays* Strays;

    /// <summary>Lists of <see cref="StrayRays"/>, and the pairs that the present round has taken from the first.</summary>
    public int* StrayNodes;

    public int* StrayLeaves;
    public int* StrayRound;
}

/// <summary>The subtrees that too few of a packet's shadow rays enter to be worth the packet's time, and which rays enter each.</summary>
internal unsafe struct Strays
{
    public const int Capacity = 32;

    public fixed int Links[Capacity];
    public fixed uint Rays[Capacity];
}

namespace Sunlit.Kernels.Cpu;

/// <summary>The subtrees that too few of a packet's shadow rays enter to be worth the packet's time, and which rays enter each.</summary>
internal unsafe struct Strays
{
    public const int Capacity = 32;

    public fixed int Links[Capacity];
    public fixed uint Rays[Capacity];
}

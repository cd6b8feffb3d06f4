namespace Sunlit.Gpu.Classic;

/// <summary>What one thread reports of one batch. The host adds these up, so that threads never contend for a counter.</summary>
internal struct Tally
{
    public uint NearestRays;
    public uint ShadowRays;

    /// <summary>Not 0 if the stack of pending rays was too small, which makes the batch's results wrong.</summary>
    public int Overflowed;
}

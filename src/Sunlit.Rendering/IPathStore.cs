namespace Sunlit.Rendering;

/// <summary>
/// Keeps the sums of a picture's paths, patch by patch, so that a later render can add to them. Thread-safe after it is opened.
/// </summary>
internal interface IPathStore
{
    /// <summary>Whether the sums are to hold a denoiser's guides, even if this render has no use for them.</summary>
    bool WantsGuides => false;

    /// <summary>What was kept with another size of record is dropped.</summary>
    void Open(int floatsInPatch);

    bool TryRead(int patch, Span<float> sums);

    void Write(int patch, ReadOnlySpan<float> sums);
}

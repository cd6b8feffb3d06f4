namespace Sunlit.Imaging.Merging;

/// <summary>The parts do not make one picture. The message is fit to show to the user.</summary>
internal sealed class MergeException(string message, IReadOnlyList<PixelRect>? missing = null) : Exception(message)
{
    /// <summary>The regions that no part holds, if that is the trouble.</summary>
    public IReadOnlyList<PixelRect> Missing { get; } = missing ?? [];
}

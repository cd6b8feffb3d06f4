namespace Sunlit.Imaging;

/// <summary>An output cannot be written. The message names it and is fit to show to the user.</summary>
public sealed class PictureWriteException : IOException
{
    public PictureWriteException(string path, string reason, Exception? cause = null)
        : base($"cannot write '{path}': {reason}", cause)
    {
        Path = path;
        Reason = reason;
    }

    public string Path { get; }

    public string Reason { get; }
}

namespace Sunlit.Imaging;

/// <summary>A picture is missing, damaged or of a kind that we do not read. The message names it and is fit to show to the user.</summary>
public sealed class PictureReadException : IOException
{
    public PictureReadException(string path, string reason, Exception? cause = null)
        : base($"cannot read '{path}': {reason}", cause)
    {
        Path = path;
        Reason = reason;
    }

    public string Path { get; }

    public string Reason { get; }
}

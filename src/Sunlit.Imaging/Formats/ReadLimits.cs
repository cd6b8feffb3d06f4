namespace Sunlit.Imaging.Formats;

/// <summary>Checks on what a header claims, made before anything is allocated for it.</summary>
internal static class ReadLimits
{
    public const int LongestSide = 1 << 16;
    public const long MostPixels = 1 << 29;

    /// <summary>Deflate cannot do better than this.</summary>
    public const int BestDeflateRatio = 1032;

    /// <summary>Hears of the bytes that a picture read on this thread will take at the least, and may refuse them by throwing.</summary>
    [field: ThreadStatic]
    public static Action<long>? Claim { get; set; }

    public static void CheckSize(long width, long height, int pixelBytes = 4)
    {
        if (width <= 0 || height <= 0)
            throw Damaged($"it claims to be {width} x {height} pixels");
        if (width > LongestSide || height > LongestSide || width * height > MostPixels)
        {
            throw new InvalidDataException(
                $"it is {width} x {height} pixels, over the limit of {LongestSide} a side and {MostPixels} in all");
        }
        Claim?.Invoke(width * height * pixelBytes);
    }

    /// <summary>Refuses a file that could not unpack to the size that it claims, however well it is compressed.</summary>
    public static void CheckEnoughData(long unpacked, long stored, int bestRatio)
    {
        if (unpacked > stored * bestRatio)
            throw CutShort();
    }

    public static InvalidDataException CutShort() => new("the file is cut short");

    public static InvalidDataException Damaged(string how) => new("the file is damaged: " + how);
}

namespace Sunlit.Imaging.Formats.Exr;

internal enum ExrSampleType
{
    UnsignedInteger,
    Half,
    Float,
}

/// <summary>OpenEXR's methods, by their numbers in the file.</summary>
internal enum ExrCompression : byte
{
    None,
    Rle,
    Zips,
    Zip,
    Piz,
    Pxr24,
    B44,
    B44A,
    Dwaa,
    Dwab,
}

internal sealed record ExrChannel(string Name, ExrSampleType Type)
{
    /// <summary>It has a sample only in the columns whose number this divides.</summary>
    public int StepX { get; init; } = 1;

    public int StepY { get; init; } = 1;

    /// <summary>Its values are even to the eye already, as those of chroma are.</summary>
    public bool IsPerceptual { get; init; }

    public bool IsSubsampled => StepX > 1 || StepY > 1;

    public string Layer => Name[..Math.Max(0, Name.LastIndexOf('.'))];

    public string Suffix => Name[(Name.LastIndexOf('.') + 1)..];

    public int Size => Type == ExrSampleType.Half ? 2 : 4;
}

namespace Sunlit.Imaging.Formats.Exr;

internal enum ExrSampleType
{
    UnsignedInteger,
    Half,
    Float,
}

/// <summary>OpenEXR's methods, by their numbers in the file. We read those up to PIZ.</summary>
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
    public int Size => Type == ExrSampleType.Half ? 2 : 4;
}

namespace Sunlit.Imaging.Formats;

/// <summary>What a file is read for, where a format makes that matter.</summary>
internal enum ReadAs
{
    /// <summary>The values that were written, and only the pixels that the file holds.</summary>
    Picture,

    /// <summary>Finite values only; an IGI is a tenth as bright, as in Sunflow; an OpenEXR fills its display window.</summary>
    Texture,
}

namespace Sunlit.Scenes.Loading;

/// <summary>Tells one state of a file from another, as a key of the cache.</summary>
/// <param name="Number">Of a .sc file, its place among those of the load, by which its unnamed things are named.</param>
internal sealed record FileStamp(string FullPath, long Length, long Time, FileReading Reading, int Number)
{
    public static FileStamp Of(string path, FileReading reading, int number = 0)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
            file = target;
        return new FileStamp(Path.GetFullPath(path), file.Exists ? file.Length : -1, file.LastWriteTimeUtc.Ticks, reading, number);
    }
}

/// <summary>What a file was read as. One file can be read in several ways, and the cache keeps each apart.</summary>
internal enum FileReading
{
    Statements,
    Mesh,
    MeshWithMaterials,
    SmoothMesh,
    SmoothMeshWithMaterials,
    Bare,
    Model,
    BigEndianPoints,
    LittleEndianPoints,
    Palette,
    Spectrum,
    Photometry,
}

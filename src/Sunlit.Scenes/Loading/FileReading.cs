namespace Sunlit.Scenes.Loading;

/// <summary>What a file was read as. One file can be read in several ways, and the cache keeps each apart.</summary>
internal enum FileReading
{
    Statements,
    Mesh,
    MeshWithMaterials,
    SmoothMesh,
    SmoothMeshWithMaterials,
    Bare,
    Studio,
    BigEndianPoints,
    LittleEndianPoints,
    Palette,
}

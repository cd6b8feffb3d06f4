namespace Sunlit.Scenes.Shapes;

/// <summary>What each of a mesh's normals or UVs belongs to.</summary>
public enum Interpolation : byte
{
    None,
    Vertex,
    Face,

    /// <summary>Each corner of each face.</summary>
    FaceVarying,
}

namespace Sunlit.Kernels.Classic.Tables;

internal enum PhotonMapKind
{
    None,
    Tree,
    Grid,
}

/// <summary>
/// A photon as it arrived. In a finished global map, the same struct is a site where radiance has been worked out:
/// Direction is then the surface's normal, and Power the radiance.
/// </summary>
internal readonly record struct Photon(Vec3 Position, Vec3 Direction, Rgb Power);

/// <summary>The photons of one grid cell whose normals agree.</summary>
/// <param name="Radiance">The estimate for this cell and normal.</param>
internal readonly record struct PhotonPool(Vec3 Normal, Rgb Power, Rgb Diffuse, int Count, Rgb Radiance);

/// <summary>A slot of the grid's hash table. An unused one has no pools.</summary>
internal readonly record struct PhotonCell(int X, int Y, int Z, int FirstPool, int PoolCount);

internal struct PhotonMapData
{
    public PhotonMapKind Kind;
    public Table<Photon> Photons;
    public Table<SkipNode> Tree;

    /// <summary>How many photons an estimate wants.</summary>
    public int Gather;

    /// <summary>How far it may look for them.</summary>
    public float Radius;

    /// <summary>The k of the cone filter.</summary>
    public float Filter;

    public Bounds GridBounds;
    public Vec3 CellsPerUnit;
    public float CellSize;
    public Table<PhotonCell> Cells;
    public Table<PhotonPool> Pools;
}

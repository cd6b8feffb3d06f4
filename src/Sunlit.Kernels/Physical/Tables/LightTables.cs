namespace Sunlit.Kernels.Physical.Tables;

/// <summary>
/// The surroundings as a map of latitude and longitude, and the cells of a quadtree over it by which it is sampled. Each of several
/// classes of normal has a lottery of its own, in which a cell holds tickets in proportion to the light that it sends to such a surface.
/// </summary>
internal struct SkyMap
{
    /// <summary>The quadtree's roots are a grid of this many rows, and twice as many columns.</summary>
    public const int RootRows = 16;

    public const int Tickets = 8192;

    /// <summary>
    /// Normals go to the nearest point of a grid of this size on an octahedron. One more class is for surfaces that light may cross.
    /// </summary>
    public const int NormalGrid = 7;

    public const int Classes = NormalGrid * NormalGrid + 1;

    /// <summary>Marks a node as a leaf. The rest of it is a cell's number; that of another node is the number of its first child.</summary>
    public const uint Leaf = 0x80000000;

    /// <summary>Empty if there is no sky.</summary>
    public Table<Row> Texels;

    public int Width;
    public int Height;
    public Rgb Scale;

    /// <summary>V is up, the middle of the map lies along U, and W is a quarter to the right of it.</summary>
    public Frame Axes;

    public Table<uint> Nodes;

    /// <summary>Each one's left, top, width and height, as shares of the map.</summary>
    public Table<Row> Cells;

    /// <summary>
    /// By class, the cell of each ticket, in the order of a Hilbert curve; the upper half is how many tickets that cell holds. Empty if
    /// the materials' own samples do as well.
    /// </summary>
    public Table<uint> Winners;

    /// <summary>By class, each cell's density over the map, as the bits of a float.</summary>
    public Table<uint> Densities;
}

/// <summary>A light from so far away that it has only a direction.</summary>
internal struct DistantData
{
    /// <summary>W is towards the light.</summary>
    public Frame Axes;

    public Rgb Irradiance;

    /// <summary>One less the cosine of its angular radius.</summary>
    public float Opening;

    /// <summary>Over 0, it lights only a beam of this radius, which starts at <see cref="Source"/>.</summary>
    public float BeamRadius;

    public Vec3 Source;

    /// <summary>If not 0, one more than the number of the user's light that this stands for.</summary>
    public int Plugin;
}

/// <summary>The triangle that an emitter is, for its textures.</summary>
internal readonly record struct EmitterSource(int Instance, int Primitive, int Material);

/// <summary>Emitting triangles, spheres and points, under a tree that finds those that matter to a place.</summary>
internal struct EmitterTables
{
    /// <summary>
    /// For each of two children, a bounding sphere, and then the axis of its normals with the longest chord from that to one of them
    /// (no axis and a chord of 1 if it shines every way). Last are their powers, and their links as integers: ~emitter for a leaf.
    /// </summary>
    public const int NodeRows = 5;

    /// <summary>
    /// A triangle has a corner and its kind; an edge; the other edge, and the sign of its front along their cross product, or 0
    /// for two sides; its radiance, and 1 if textures vary it.
    /// A sphere has its radius after the first edge. A point has an axis and its range there, then the gain and offset of its cone,
    /// and an intensity in place of the radiance.
    /// </summary>
    public const int RecordRows = 4;

    public const float Triangle = 0f;
    public const float Sphere = 1f;
    public const float Point = 2f;

    public Table<Row> Nodes;
    public Table<Row> Records;
    public Table<EmitterSource> Sources;

    /// <summary>The way down the tree to each emitter: a bit for each level, lowest first, set for the second child.</summary>
    public Table<uint> Trails;

    /// <summary>Where each instance's primitives begin in <see cref="Members"/>, or −1 if it has no emitter.</summary>
    public Table<int> FirstMembers;

    /// <summary>The emitter that a primitive is, or −1.</summary>
    public Table<int> Members;
}

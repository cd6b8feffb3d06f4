using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

internal enum ShapeKind
{
    Triangles,
    Quads,
    Particles,
    Hair,
    Sphere,
    Plane,
    Cylinder,
    Box,
    Torus,
    Banchoff,
    Julia,
    Sphereflake,
}

/// <summary>How many values of an attribute a mesh has.</summary>
internal enum AttributeRate
{
    None,
    PerPoint,
    PerCorner,
    PerFace,
}

/// <summary>Values that a mesh may have for its points, corners or faces.</summary>
internal readonly record struct MeshAttribute<T>(Table<T> Values, AttributeRate Rate) where T : unmanaged;

/// <summary>A shape in object space. Each kind uses the fields that its own file names.</summary>
internal struct ShapeData
{
    public ShapeKind Kind;

    /// <summary>The tree over the primitives; see <see cref="BvhLayout"/>.</summary>
    public Table<float> Nodes;

    /// <summary>The most nodes on a way from the root to a leaf.</summary>
    public int Depth;

    /// <summary>
    /// Which of <see cref="Prepared"/> are walls and floors that would spoil the boxes of the rest, in the order of their declaration.
    /// If there are such, the rest are all under the root's first child.
    /// </summary>
    public Table<int> Large;

    /// <summary>The triangles of the leaves, ready to test. A compact mesh has <see cref="Order"/> instead.</summary>
    public Table<Triangle> Prepared;

    /// <summary>The primitives of the leaves, by number.</summary>
    public Table<int> Order;

    /// <summary>Empty, or one map from object space to that of the tree and of <see cref="Prepared"/>.</summary>
    public Table<Transform> Turn;

    public Table<Vec3> Points;
    public Table<int> Indices;
    public Table<Vec3> Normals;
    public Table<Vec2> Uvs;
    public AttributeRate NormalRate;
    public AttributeRate UvRate;
    public MeshAttribute<Vec2> SecondUvs;

    /// <summary>Linear, with alpha.</summary>
    public MeshAttribute<Row> Colors;

    /// <summary>Towards rising u, with the sign of the bitangent.</summary>
    public MeshAttribute<Row> Tangents;

    public Table<int> FaceMaterials;
    public Table<float> Numbers;

    public Vec3 Center;
    public Vec3 Axis;
    public Vec3 AlongU;
    public Vec3 AlongV;
    public float Radius;
    public float Thickness;

    /// <summary>Segments of a strand, levels of a sphereflake, or iterations of a fractal.</summary>
    public int Steps;

    /// <summary>Which value of an attribute belongs to a corner of a face.</summary>
    [MethodImpl(Inline.Always)]
    public readonly int AttributeIndex<TScene>(TScene scene, AttributeRate rate, int face, int corner)
        where TScene : struct, IGeometryView =>
        rate == AttributeRate.PerPoint ? scene.At(Indices, corner) : rate == AttributeRate.PerCorner ? corner : face;
}

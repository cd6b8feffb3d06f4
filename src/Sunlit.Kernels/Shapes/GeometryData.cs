namespace Sunlit.Kernels.Shapes;

internal interface IGeometryView : ITables
{
    ref readonly GeometryData Geometry { get; }
}

/// <summary>All that rays can meet.</summary>
internal struct GeometryData
{
    /// <summary>How far new rays start from their surface.</summary>
    public float Lift;

    /// <summary>Not 0 if any instance is <see cref="InstanceData.IsFiltered"/>.</summary>
    public int HasFilters;

    /// <summary>The meshes that were copied into world space, under one tree.</summary>
    public ShapeData WorldTriangles;

    /// <summary>The tree over every other bounded instance.</summary>
    public ShapeData Objects;

    /// <summary>Not 0 if any of those moves, or is other than a mesh of prepared triangles.</summary>
    public int HasOtherObjects;

    public Table<WorldPlane> Planes;
    public Table<WorldBall> Balls;
    public Table<InstanceData> Instances;
    public Table<ShapeData> Shapes;
    public Table<Transform> MotionKeys;
    public Table<MaterialData> Materials;
}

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

    public TimeSlices Slices;

    /// <summary>Not 0 if any of those moves, or is other than a mesh of prepared triangles.</summary>
    public int HasOtherObjects;

    public Table<WorldPlane> Planes;
    public Table<WorldBall> Balls;
    public Table<InstanceData> Instances;
    public Table<ShapeData> Shapes;
    public Table<Transform> MotionKeys;
    public Table<MaterialData> Materials;
}

/// <summary>
/// Trees that a ray may walk in place of <see cref="GeometryData.Objects"/>, whose order their leaves share. Each is for an equal part of
/// the time in which things move, so it has a short box where that tree has an instance's whole path. Most scenes have none.
/// </summary>
/// <param name="Rate">Slices passed in a unit of time.</param>
internal readonly record struct TimeSlices(Table<ShapeData> Trees, float Start, float Rate)
{
    [MethodImpl(Inline.Always)]
    public TLane At<TLane>(TLane time) where TLane : struct, ILanes<TLane> =>
        TLane.Floor(TLane.Min(TLane.Max((time - Start) * Rate, 0f), Trees.Length - 1));
}

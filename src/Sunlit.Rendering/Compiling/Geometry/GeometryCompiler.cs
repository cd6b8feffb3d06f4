using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;
using TriangleMesh = Sunlit.Scenes.Shapes.TriangleMesh;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>
/// Places the instances: small meshes in one world-space tree, planes and a few balls in lists, and the rest in a tree of instances.
/// </summary>
internal sealed class GeometryCompiler(Compilation compilation)
{
    // From here on, two instances may share a leaf where they would have had a whole node to themselves.
    private const int ManyInstances = 250_000;

    private readonly ShapeLibrary _shapes = new(compilation);

    public static Bounds Everywhere => Bounds.Around(Vec3.Zero, 1e19f);

    /// <summary>Chooses the instances whose triangles are put to the tracer's filter.</summary>
    public Func<Instance, bool>? IsFiltered { get; init; }

    /// <summary>Chooses the instances that <see cref="SheetBounds"/> holds.</summary>
    public Func<Instance, bool>? HasSheet { get; init; }

    public Bounds SheetBounds { get; private set; } = Bounds.Empty;
    public bool AreSheetsMeshes { get; private set; } = true;
    public List<Transform> MotionKeys { get; } = [];
    public Bounds Bounds { get; private set; } = Bounds.Empty;
    public long Triangles { get; private set; }

    /// <summary>The diagonal of everything that is bounded, or 1 if nothing is.</summary>
    public float Size => Bounds.Size.Length is var length and > 0f ? length : 1f;

    /// <summary>The median diagonal of the instances, which one vast ground does not sway.</summary>
    public float TypicalSize { get; private set; } = 1f;

    public Bounds BoundsOfShape(int number) => _shapes[number].Bounds;

    /// <remarks>The table of instances is made last, in the memory that building their tree has given back.</remarks>
    public void Compile(InstanceList instances, MaterialCompiler materials, ref GeometryData data)
    {
        MemoryEstimate.Check(instances, compilation.Settings.SmallMeshes, Limits.Memory);
        using var scratch = new NativeArray<InstanceParts>(instances.Count);
        Span<InstanceParts> parts = scratch.Span;
        for (int index = 0; index < parts.Length; index++)
            parts[index] = Gather(instances[index], materials);
        _shapes.BuildTrees();
        BuildTrees(instances, scratch, ref data);

        List<WorldPlane> planes = [];
        var placed = new InstanceData[parts.Length];
        for (int index = 0; index < placed.Length; index++)
        {
            placed[index] = Place(instances[index], parts[index]);
            data.HasFilters |= placed[index].IsFiltered;
            if (parts[index].Shape >= 0 && _shapes[parts[index].Shape] is { Data.Kind: ShapeKind.Plane } plane)
                planes.Add(ToWorld(plane.Data, placed[index], index));
        }
        data.Planes = compilation.Tables.Add(planes.ToArray());
        data.Instances = compilation.Tables.Add(placed);
        data.Shapes = compilation.Tables.Add(_shapes.ToArray());
    }

    /// <summary>FNV-1a, since the runtime's own hash of a string changes from run to run.</summary>
    private static uint Identify(string name)
    {
        uint hash = 2166136261u;
        foreach (char letter in name)
            hash = (hash ^ letter) * 16777619u;
        return Kernels.Sampling.Sequence.Hash(hash, 0);
    }

    private static WorldPlane ToWorld(in ShapeData plane, in InstanceData instance, int index)
    {
        Vec3 normal = instance.ToObject.TransposedVector(plane.Axis);
        float offset = Vec3.Dot(plane.Axis, plane.Center - instance.ToObject.Origin);
        return new WorldPlane(normal.Normalized(), offset / normal.Length, index, instance.Motion.KeyCount > 1 ? 1 : 0);
    }

    private static Transform Invert(Transform transform) => transform.TryInvert(out Transform inverse) ? inverse : default;

    private InstanceParts Gather(Instance instance, MaterialCompiler materials)
    {
        for (int key = 0; key < instance.Motion.KeyCount; key++)
        {
            if (instance.Motion[key].TryInvert(out _))
                continue;
            compilation.Warn($"the transform of '{instance.Name}' flattens it to nothing, so it is left out", instance.Location);
            return new InstanceParts(Shape: -1, 0, 0);
        }
        int shape = _shapes.Use(instance.Shape, instance.Motion);
        (int firstMaterial, int materialCount) = materials.Add(instance);
        return new InstanceParts(shape, firstMaterial, materialCount);
    }

    private InstanceData Place(Instance instance, InstanceParts parts) => new()
    {
        ToObject = Invert(instance.Motion.First),
        Motion = parts.Shape < 0 ? default : CameraCompiler.AddKeys(instance.Motion, MotionKeys, Invert),
        Shape = parts.Shape,
        FirstMaterial = parts.FirstMaterial,
        MaterialCount = parts.MaterialCount,
        Identity = Identify(instance.Name),
        IsFiltered = IsFiltered?.Invoke(instance) == true ? 1 : 0,
    };

    private void BuildTrees(InstanceList instances, NativeArray<InstanceParts> gathered, ref GeometryData data)
    {
        ReadOnlySpan<InstanceParts> parts = gathered.Span;
        bool moves = false;
        List<WorldMesh> worldMeshes = [];
        var balls = new WorldBalls();
        using var scratch = new NativeArray<Bounds>(parts.Length);
        Span<Bounds> boxes = scratch.Span;
        for (int index = 0; index < parts.Length; index++)
        {
            boxes[index] = Bounds.Empty;
            if (parts[index].Shape < 0)
                continue;
            CompiledShape shape = _shapes[parts[index].Shape];
            moves |= shape.Moves;
            Triangles += shape.Source is PolygonMesh mesh ? (long)mesh.FaceCount * (mesh.CornersPerFace - 2) : 0;
            if (shape.Data.Kind != ShapeKind.Plane)
                boxes[index] = InstanceBounds.Of(shape, instances[index].Motion);
            if (HasSheet?.Invoke(instances[index]) == true)
            {
                SheetBounds = SheetBounds.Including(shape.Data.Kind == ShapeKind.Plane ? Everywhere : boxes[index]);
                AreSheetsMeshes &= shape.Data.Kind == ShapeKind.Triangles;
            }
            if (shape.IsInWorldTree)
                worldMeshes.Add(new WorldMesh((TriangleMesh)shape.Source, instances[index].Motion.First, index));
            if (shape.Data.Kind == ShapeKind.Sphere)
                balls.Offer(instances[index].Motion, index);
        }
        Measure(boxes);
        for (int index = 0; index < parts.Length && parts.Length < ManyInstances; index++)
        {
            if (!boxes[index].IsEmpty)
                boxes[index] = InstanceBounds.Tight(_shapes[parts[index].Shape], instances[index].Motion, boxes[index]);
        }
        foreach (WorldMesh mesh in worldMeshes)
            boxes[mesh.Instance] = Bounds.Empty;
        WorldBall[] listed = balls.ToArray();
        foreach (WorldBall ball in listed)
            boxes[ball.Instance] = Bounds.Empty;

        for (int index = 0; index < parts.Length; index++)
        {
            if (!boxes[index].IsEmpty && _shapes[parts[index].Shape] is { Moves: true } or { Data.Prepared.Length: 0 })
                data.HasOtherObjects = 1;
        }

        TableStore tables = compilation.Tables;
        data.Balls = tables.Add(listed);
        var world = new WorldMeshes([.. worldMeshes]);
        compilation.Cache.Get(world, () => ShapeTree.OverTriangles(world, _shapes.MostCuts(world.Count), compilation.Workers))
            .AddTo(tables, ref data.WorldTriangles);
        bool areMany = parts.Length >= ManyInstances;
        var objects = ShapeTree.Over(new BoxList(scratch), leafSize: areMany ? 2 : 1, compilation.Workers, packs: areMany);
        objects.AddTo(tables, ref data.Objects);
        CompiledShape ShapeOf(int index) => _shapes[gathered.Span[index].Shape];
        if (moves)
            data.Slices = new TimeSlicer(instances, objects.Order!, ShapeOf, scratch).Build(objects.Nodes.Bounds, compilation);
    }

    private void Measure(ReadOnlySpan<Bounds> boxes)
    {
        // Positive floats order like their bits, and the runtime has sorting integers precompiled.
        List<int> sizes = [];
        for (int index = 0; index < boxes.Length; index++)
        {
            if (boxes[index].IsEmpty)
                continue;
            Bounds = Bounds.Including(boxes[index]);
            if (sizes.Count == 0 || index % (boxes.Length / 1024 + 1) == 0)
                sizes.Add(BitConverter.SingleToInt32Bits(boxes[index].Size.Length));
        }
        sizes.Sort();
        TypicalSize = sizes.Count > 0 ? BitConverter.Int32BitsToSingle(sizes[(sizes.Count - 1) / 2]) : 1f;
    }

    /// <summary>An instance that is left out has the shape −1.</summary>
    private readonly record struct InstanceParts(int Shape, int FirstMaterial, int MaterialCount);

    private sealed class BoxList(NativeArray<Bounds> bounds) : IBoxSource
    {
        public int Count => bounds.Span.Length;

        public void Fill(int first, Span<WideBox> boxes)
        {
            for (int index = 0; index < boxes.Length; index++)
                boxes[index] = WideBox.Of(bounds.Span[first + index], first + index);
        }
    }
}

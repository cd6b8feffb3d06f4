using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Tessellation;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;
using Sphere = Sunlit.Scenes.Shapes.Sphere;
using TriangleMesh = Sunlit.Scenes.Shapes.TriangleMesh;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>The distinct shapes of a scene, each compiled once however many instances it has.</summary>
internal sealed class ShapeLibrary(Compilation compilation)
{
    // One world-space tree is faster to trace than many, but it costs memory for every copy, and is rebuilt when anything in it moves.
    private const int WorldTreeBudget = 300_000;
    private const int SmallMesh = 5_000;
    private const int MostCopiedFaces = 100_000;

    // A shape of this many primitives keeps all threads busy by itself.
    private const int LargeShape = 20_000;

    // Each of this many instances is worth turning 64 boxes for, and not just 8.
    private const int FewUses = 2_000;

    // A scene's thin triangles may be cut once for each face that it has, and this often besides, within a quarter of the memory.
    private const int FreeCuts = 2_000_000;
    private const int CutBytes = 128;

    private static readonly Sphere AnySphere = new();

    private readonly Dictionary<Shape, int> _numbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<CompiledShape> _shapes = [];
    private readonly long _memory = Limits.Memory;
    private long _faces;

    public CompiledShape this[int number] => _shapes[number];

    public int Use(Shape shape, in Motion motion)
    {
        shape = shape is Sphere ? AnySphere : shape;
        if (!_numbers.TryGetValue(shape, out int number))
        {
            _numbers[shape] = number = _shapes.Count;
            Shape drawn = Tessellate(shape);
            _shapes.Add(new CompiledShape(drawn, ShapeCompiler.Of(drawn), compilation) { FirstUse = motion.First });
            _faces += (drawn as TriangleMesh)?.FaceCount ?? 0;
        }
        _shapes[number].Uses++;
        _shapes[number].Moves |= motion.IsMoving;
        return number;
    }

    /// <summary>The share of the scene's <see cref="TrianglePieces"/> that a tree of so many faces may have.</summary>
    public int MostCuts(int faces) => (int)(Math.Min(_faces + FreeCuts, _memory / (4 * CutBytes)) * faces / Math.Max(_faces, faces + 1L));

    public void BuildTrees()
    {
        if (!compilation.Settings.SmallMeshes)
            ChooseWorldMeshes();
        List<CompiledShape> wanting = _shapes.FindAll(shape => !shape.IsInWorldTree && shape.Primitives is not null);
        var trees = new ShapeTree[wanting.Count];
        Workers all = compilation.Workers, one = all with { Count = 1 };
        all.For(wanting.Count, index =>
        {
            if (!IsLarge(wanting[index]))
                trees[index] = TreeOf(wanting[index], one);
        });
        for (int index = 0; index < wanting.Count; index++)
        {
            ShapeTree tree = IsLarge(wanting[index]) ? TreeOf(wanting[index], all) : trees[index];
            tree.AddTo(compilation.Tables, ref wanting[index].Data);
            wanting[index].Bounds = tree.Turn is null ? tree.Nodes.Bounds : BoundsOfPoints(wanting[index]);
            wanting[index].Cover = tree.Turn is null ? tree.Nodes.Cover(wanting[index].Uses <= FewUses ? 2 : 1) : null;
        }
    }

    public ShapeData[] ToArray()
    {
        var table = new ShapeData[_shapes.Count];
        for (int index = 0; index < table.Length; index++)
            table[index] = _shapes[index].Data;
        return table;
    }

    private static bool IsLarge(CompiledShape shape) => Math.Max(shape.Data.Points.Length, shape.Data.Indices.Length / 3) >= LargeShape;

    private static Bounds BoundsOfPoints(CompiledShape mesh) => Bounds.Of(((TriangleMesh)mesh.Source).Points.AsSpan());

    private Shape Tessellate(Shape shape) => shape switch
    {
        ShapeGenerator generator => Tessellate(generator.Generate()),
        PolygonMesh => shape,
        _ => compilation.Cache.Get(shape, () => Tessellator.Tessellate(shape)),
    };

    private ShapeTree TreeOf(CompiledShape shape, Workers workers)
    {
        bool compact = compilation.Settings.SmallMeshes;
        return compilation.Cache.Get(shape.Source, () => shape.Source switch
        {
            TriangleMesh mesh when !compact => ShapeTree.OverMesh(mesh, MostCuts(mesh.FaceCount), workers),
            _ => ShapeTree.Over(shape.Primitives!, compact ? 8 : ShapeTree.LeafSize, workers),
        });
    }

    private void ChooseWorldMeshes()
    {
        static long Faces(CompiledShape shape) => shape.Data.Indices.Length / 3;
        List<CompiledShape> candidates = _shapes.FindAll(shape => shape is { Source: TriangleMesh, Moves: false });
        long total = 0, copied = 0;
        foreach (CompiledShape shape in candidates)
            total += Faces(shape);
        foreach (CompiledShape shape in candidates)
        {
            long copies = (shape.Uses - 1) * Faces(shape);
            if ((total > WorldTreeBudget && Faces(shape) > SmallMesh) || copied + copies > MostCopiedFaces)
                continue;
            if (TreeTurn.TryFind((TriangleMesh)shape.Source, shape.FirstUse, out _))
                continue;
            copied += copies;
            shape.IsInWorldTree = true;
            shape.Bounds = BoundsOfPoints(shape);
        }
    }
}

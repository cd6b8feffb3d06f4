using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>Works out hits on triangles. Each lane's corners are fetched from its own mesh, and all arithmetic is in lanes.</summary>
internal struct TriangleLocator<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    // Rounding errors of a hit, as shares of the coordinates and lengths that went into it.
    private const float Rounding = 2e-6f;
    private const float FloatStep = 6e-8f;
    private const float GreatestLoss = 1e4f;

    // The planes through the corners overshoot a curve by twice its height, and a little more than the height is safe.
    private const float BulgeShare = 0.6f;

    private Corners _points;
    private Corners _normals;

    // The columns of the map from the world to the object.
    private Corners _toObject;

    // Two UVs to a corner, in X and Y.
    private Corners _uvs;
    private Vec3Lanes<TLane> _first;
    private Vec3Lanes<TLane> _second;
    private Vec3Lanes<TLane> _face;
    private TLane _scale;

    [MethodImpl(Inline.Never)]
    public static void Locate(TScene scene, Parts parts, ref Site<TLane> site)
    {
        Unsafe.SkipInit(out TriangleLocator<TScene, TLane> triangle);
        triangle.Fetch(scene, (parts & Parts.Uvs) != 0, ref site);
        triangle.Flat(ref site);
        triangle.Smooth(ref site);
        triangle.Curve(ref site);
        if (Features.Has(Parts.Uvs) && (parts & Parts.Uvs) != 0)
            triangle.Blend(site, out site.TextureU, out site.TextureV);
        if ((parts & (Parts.SecondUvs | Parts.VertexColors | Parts.Tangents)) != 0)
            triangle.AddDetail(scene, parts, ref site);
    }

    [MethodImpl(Inline.Always)]
    private static ref readonly ShapeData Mesh(TScene scene, ref Site<TLane> site, int lane, out int face)
    {
        face = LaneIndex.Decode(TLane.At(ref site.Hit.Primitive, lane));
        ref readonly InstanceData instance =
            ref scene.At(scene.Geometry.Instances, LaneIndex.Decode(TLane.At(ref site.Hit.Instance, lane)));
        return ref scene.At(scene.Geometry.Shapes, instance.Shape);
    }

    [MethodImpl(Inline.Never)]
    private void Fetch(TScene scene, bool wantsUvs, ref Site<TLane> site)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            ref readonly InstanceData instance =
                ref scene.At(scene.Geometry.Instances, LaneIndex.Decode(TLane.At(ref site.Hit.Instance, lane)));
            ref readonly ShapeData mesh = ref scene.At(scene.Geometry.Shapes, instance.Shape);
            int face = LaneIndex.Decode(TLane.At(ref site.Hit.Primitive, lane));
            int a = scene.At(mesh.Indices, 3 * face), b = scene.At(mesh.Indices, 3 * face + 1), c = scene.At(mesh.Indices, 3 * face + 2);
            _points.Set(lane, scene.At(mesh.Points, a), scene.At(mesh.Points, b), scene.At(mesh.Points, c));
            if (instance.Motion.KeyCount > 1)
                FetchMoving(scene, instance, TLane.At(ref site.Hit.Path.Time, lane), lane);
            else
                _toObject.Set(lane, instance.ToObject);

            if (mesh.NormalRate == AttributeRate.PerPoint)
                _normals.Set(lane, scene.At(mesh.Normals, a), scene.At(mesh.Normals, b), scene.At(mesh.Normals, c));
            else
                FetchNormals(scene, mesh, face, lane);

            if (wantsUvs && mesh.UvRate == AttributeRate.PerPoint)
                _uvs.Set(lane, scene.At(mesh.Uvs, a), scene.At(mesh.Uvs, b), scene.At(mesh.Uvs, c));
            else if (wantsUvs)
                FetchUvs(scene, mesh, new MeshAttribute<Vec2>(mesh.Uvs, mesh.UvRate), face, lane);
        }
    }

    [MethodImpl(Inline.Never)]
    private void FetchMoving(TScene scene, in InstanceData instance, float time, int lane) =>
        _toObject.Set(lane, instance.Motion.At(scene, time));

    [MethodImpl(Inline.Never)]
    private void FetchNormals(TScene scene, in ShapeData mesh, int face, int lane)
    {
        if (mesh.NormalRate == AttributeRate.None)
        {
            _normals.Set(lane, Vec3.Zero, Vec3.Zero, Vec3.Zero);
            return;
        }

        _normals.Set(
            lane,
            TriangleMesh.NormalAt(scene, mesh, face, 3 * face),
            TriangleMesh.NormalAt(scene, mesh, face, 3 * face + 1),
            TriangleMesh.NormalAt(scene, mesh, face, 3 * face + 2));
    }

    [MethodImpl(Inline.Never)]
    private void FetchUvs(TScene scene, in ShapeData mesh, in MeshAttribute<Vec2> uvs, int face, int lane)
    {
        MeshSpot.Corners(scene, mesh, uvs, face, default, out Vec2 a, out Vec2 b, out Vec2 c);
        _uvs.Set(lane, a, b, c);
    }

    [MethodImpl(Inline.Never)]
    private void Flat(ref Site<TLane> site)
    {
        _first = _points.B - _points.A;
        _second = _points.C - _points.A;
        _face = _first.Cross(_second).Normalized();
        Vec3Lanes<TLane> normal = _toObject.Transposed(_face);
        _scale = 1f / TLane.Sqrt(TLane.Max(normal.Dot(normal), 1e-36f));
        site.Geometric = normal * _scale;
        site.Position = site.Hit.Path.Origin.Plus(site.Hit.Path.Direction, site.Hit.Distance);
        site.Facing = -site.Geometric.Dot(site.Hit.Path.Direction);
    }

    [MethodImpl(Inline.Never)]
    private void Smooth(ref Site<TLane> site)
    {
        Vec3Lanes<TLane> normal = _toObject.Transposed((_normals.A * (1f - site.Hit.U - site.Hit.V))
            .Plus(_normals.B, site.Hit.U).Plus(_normals.C, site.Hit.V));
        TLane square = normal.Dot(normal);
        normal *= TLane.FlipSign(1f / TLane.Sqrt(square), normal.Dot(site.Geometric));
        site.Normal = Vec3Lanes<TLane>.Select((square > 1e-30f) & (square < 1e30f), normal, site.Geometric);
    }

    /// <summary>
    /// After Hanika, "Hacking the Shadow Terminator" (2021), which projects the hit onto the plane of each corner's normal.
    /// </summary>
    [MethodImpl(Inline.Never)]
    private readonly void Curve(ref Site<TLane> site)
    {
        TLane u = site.Hit.U, v = site.Hit.V;
        Vec3Lanes<TLane> offset = (_first * u).Plus(_second, v);
        TLane bulge =
            u * (_first - offset).Dot(_normals.B) + v * (_second - offset).Dot(_normals.C) - (1f - u - v) * offset.Dot(_normals.A);
        TLane agreement = _normals.A.Dot(_face), length = _normals.A.Dot(_normals.A);
        site.Bulge = TLane.Select((length > 0.8f) & (length < 1.2f), TLane.FlipSign(bulge * _scale * BulgeShare, agreement), 0f);
        Clear(ref site);
    }

    [MethodImpl(Inline.Never)]
    private readonly void Clear(ref Site<TLane> site)
    {
        TLane size = TLane.Sqrt(TLane.Max(_first.Dot(_first), _second.Dot(_second)));
        TLane inObject = TLane.MultiplyAdd(size, 0.5f, Across(_points.A, _face)) * _scale;
        site.Lift = Rounding * (TLane.Max(inObject, Across(site.Position, site.Geometric)) + site.Hit.Distance);

        // In a slanting sliver the products of the edges nearly cancel, and a hit's distance is that much less sure.
        TLane products = Across(_first, new(TLane.Abs(_second.Y) + TLane.Abs(_second.Z), TLane.Abs(_second.Z) + TLane.Abs(_second.X),
            TLane.Abs(_second.X) + TLane.Abs(_second.Y)));
        TLane loss = TLane.Min(products / TLane.Max(_first.Cross(_second).Dot(_face), 1e-36f), GreatestLoss);
        site.Lift += TLane.Max(loss * FloatStep - Rounding, 0f) * TLane.MultiplyAdd(size, _scale, site.Hit.Distance);
    }

    [MethodImpl(Inline.Always)]
    private static TLane Across(in Vec3Lanes<TLane> point, in Vec3Lanes<TLane> normal) =>
        TLane.Abs(point.X * normal.X) + TLane.Abs(point.Y * normal.Y) + TLane.Abs(point.Z * normal.Z);

    [MethodImpl(Inline.Never)]
    private readonly void Blend(in Site<TLane> site, out TLane u, out TLane v)
    {
        u = TLane.MultiplyAdd(_uvs.B.X - _uvs.A.X, site.Hit.U, TLane.MultiplyAdd(_uvs.C.X - _uvs.A.X, site.Hit.V, _uvs.A.X));
        v = TLane.MultiplyAdd(_uvs.B.Y - _uvs.A.Y, site.Hit.U, TLane.MultiplyAdd(_uvs.C.Y - _uvs.A.Y, site.Hit.V, _uvs.A.Y));
    }

    [MethodImpl(Inline.Never)]
    private void AddDetail(TScene scene, Parts parts, ref Site<TLane> site)
    {
        if (Features.Has(Parts.SecondUvs) && (parts & Parts.SecondUvs) != 0)
        {
            for (int lane = 0; lane < TLane.Width; lane++)
            {
                ref readonly ShapeData mesh = ref Mesh(scene, ref site, lane, out int face);
                FetchUvs(scene, mesh, MeshSpot.UvSet(mesh, 1), face, lane);
            }

            Blend(site, out site.SecondU, out site.SecondV);
        }

        if (Features.Has(Parts.VertexColors) && (parts & Parts.VertexColors) != 0)
            FetchRows(scene, tangents: false, ref site, out site.Color);
        if (Features.Has(Parts.Tangents) && (parts & Parts.Tangents) != 0)
        {
            FetchRows(scene, tangents: true, ref site, out RowLanes<TLane> tangent);
            ToWorld(tangent, ref site);
            Square(ref site);
        }
    }

    /// <summary>Interpolates colours or tangents. The corners' normals and UVs are no longer needed, and lend their room.</summary>
    [MethodImpl(Inline.Never)]
    private void FetchRows(TScene scene, bool tangents, ref Site<TLane> site, out RowLanes<TLane> rows)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            ref readonly ShapeData mesh = ref Mesh(scene, ref site, lane, out int face);
            Row absent = !tangents ? new Row(1f, 1f, 1f, 1f) : mesh.Tangents.Rate == AttributeRate.None
                ? MeshSpot.Tangent(scene, mesh, face) : default;
            MeshSpot.Corners(scene, mesh, tangents ? mesh.Tangents : mesh.Colors, face, absent, out Row a, out Row b, out Row c);
            _normals.Set(lane, a.Vector, b.Vector, c.Vector);
            _uvs.A.Set(lane, new Vec3(a.W, b.W, c.W));
        }

        var weights = new Vec3Lanes<TLane>(1f - site.Hit.U - site.Hit.V, site.Hit.U, site.Hit.V);
        Vec3Lanes<TLane> vector = (_normals.A * weights.X).Plus(_normals.B, weights.Y).Plus(_normals.C, weights.Z);
        rows = new() { X = vector.X, Y = vector.Y, Z = vector.Z, W = _uvs.A.Dot(weights) };
    }

    /// <summary>Leaves the bitangent's sign in its x.</summary>
    [MethodImpl(Inline.Never)]
    private readonly void ToWorld(in RowLanes<TLane> tangent, ref Site<TLane> site)
    {
        Vec3Lanes<TLane> x = _toObject.B.Cross(_toObject.C), y = _toObject.C.Cross(_toObject.A), z = _toObject.A.Cross(_toObject.B);
        TLane determinant = x.Dot(_toObject.A);
        Vec3Lanes<TLane> local = tangent.Vector * (1f / determinant);
        site.Tangent = new(x.Dot(local), y.Dot(local), z.Dot(local));
        site.Bitangent.X = TLane.FlipSign(tangent.W, determinant);
    }

    [MethodImpl(Inline.Never)]
    private static void Square(ref Site<TLane> site)
    {
        Vec3Lanes<TLane> across = site.Normal.Cross(site.Tangent);
        TLane sound = across.Dot(across) > 1e-30f;
        if (TLane.Bits(sound) != (1 << TLane.Width) - 1)
            AnyAcross(site.Normal, sound, ref across);
        across = across.Normalized();
        site.Tangent = across.Cross(site.Normal);
        site.Bitangent = across.FlipSign(site.Bitangent.X);
    }

    [MethodImpl(Inline.Never)]
    private static void AnyAcross(in Vec3Lanes<TLane> normal, in TLane sound, ref Vec3Lanes<TLane> across)
    {
        FrameLanes<TLane>.About(normal, out FrameLanes<TLane> frame);
        across = Vec3Lanes<TLane>.Select(sound, across, frame.V);
    }

    private struct Corners
    {
        public Vec3Lanes<TLane> A;
        public Vec3Lanes<TLane> B;
        public Vec3Lanes<TLane> C;

        [MethodImpl(Inline.Always)]
        public void Set(int lane, in Vec3 a, in Vec3 b, in Vec3 c)
        {
            A.Set(lane, a);
            B.Set(lane, b);
            C.Set(lane, c);
        }

        [MethodImpl(Inline.Always)]
        public void Set(int lane, in Transform map) => Set(lane, map.X, map.Y, map.Z);

        [MethodImpl(Inline.Always)]
        public void Set(int lane, in Vec2 a, in Vec2 b, in Vec2 c)
        {
            TLane.At(ref A.X, lane) = a.X;
            TLane.At(ref A.Y, lane) = a.Y;
            TLane.At(ref B.X, lane) = b.X;
            TLane.At(ref B.Y, lane) = b.Y;
            TLane.At(ref C.X, lane) = c.X;
            TLane.At(ref C.Y, lane) = c.Y;
        }

        [MethodImpl(Inline.Always)]
        public readonly Vec3Lanes<TLane> Transposed(in Vec3Lanes<TLane> vector) => new(A.Dot(vector), B.Dot(vector), C.Dot(vector));
    }
}

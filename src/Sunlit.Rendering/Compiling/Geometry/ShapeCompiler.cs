using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sunlit.Kernels.Memory;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using AttributeRate = Sunlit.Kernels.Shapes.AttributeRate;
using FlakeWalk = Sunlit.Kernels.Shapes.FlakeWalk;
using ShapeData = Sunlit.Kernels.Shapes.ShapeData;
using ShapeKind = Sunlit.Kernels.Shapes.ShapeKind;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>All that the host must know of one shape. Those that are drawn as meshes are the <see cref="Tessellator"/>'s.</summary>
/// <param name="Bounds">Empty for a plane, and for a shape of many primitives, whose tree has them.</param>
/// <param name="Primitives">What its tree is built over, if it is to have one.</param>
/// <param name="Triangles">See <see cref="ForBaking"/>.</param>
internal sealed record ShapeCompiler(
    Func<Compilation, ShapeData> Data, Bounds Bounds, IBoxSource? Primitives, Func<TriangleMesh>? Triangles)
{
    public static ShapeCompiler Of(Shape shape) => shape switch
    {
        TriangleMesh mesh => new(scene => Mesh(mesh, scene), Bounds.Empty, PrimitiveBoxes.Of(mesh), () => mesh),
        QuadMesh mesh => new(scene => Mesh(mesh, scene), Bounds.Empty, PrimitiveBoxes.Of(mesh), () => QuadTessellation.Build(mesh)),
        Particles particles => new(scene => Particles(particles, scene.Tables), Bounds.Empty, PrimitiveBoxes.Of(particles), null),
        Hair hair => new(scene => Hair(hair, scene.Tables), Bounds.Empty, PrimitiveBoxes.Of(hair), null),
        Plane plane => new(_ => Plane(plane), Bounds.Empty, null, null),
        Sphere => new(_ => new ShapeData { Kind = ShapeKind.Sphere }, Cube(1f), null, RoundTessellation.Sphere),
        Cylinder => new(_ => new ShapeData { Kind = ShapeKind.Cylinder }, Cube(1f), null, RoundTessellation.Cylinder),
        BanchoffSurface => new(_ => new ShapeData { Kind = ShapeKind.Banchoff }, Cube(Kernels.Shapes.Banchoff.HalfSize), null, null),
        Box box => new(_ => Box(box.Bounds), box.Bounds, null, () => CubeTessellation.Build(box)),
        Torus torus => Torus(torus),
        JuliaSet julia => new(_ => Julia(julia), Cube(Kernels.Shapes.Julia.BoundingRadius), null, null),
        SphereFlake flake => Flake(flake),
        _ => throw new SceneException($"a shape of type {shape.GetType().Name} cannot be rendered", shape.Location),
    };

    /// <summary>
    /// Gives triangles that follow a shape and carry its own UVs, if it has any; null for a shape with no such form.
    /// They cut slightly inside a curved shape, so rays that leave them must be traced against them, and not against the shape.
    /// </summary>
    public static TriangleMesh? ForBaking(Shape shape) =>
        Of(Tessellator.Tessellate(shape)).Triangles?.Invoke() is { } mesh
            ? mesh with { Name = shape.Name, Location = shape.Location }
            : null;

    private static ShapeData Box(Bounds box) => new() { Kind = ShapeKind.Box, Center = box.Center, Axis = box.Size * 0.5f };

    private static Bounds Cube(float half) => Bounds.Around(Vec3.Zero, half);

    private static Table<T> Add<T>(TableStore tables, ImmutableArray<T> items) where T : unmanaged =>
        tables.Add(ImmutableCollectionsMarshal.AsArray(items));

    /// <summary>Kernels do not check indices, and a mesh made by a program has not been through the binder.</summary>
    private static PolygonMesh CheckIndices(PolygonMesh mesh)
    {
        uint points = (uint)mesh.Points.Length;
        foreach (int index in mesh.Indices.AsSpan())
        {
            if ((uint)index >= points)
                throw new SceneException($"the mesh '{mesh.Name}' uses point {index}, but has {points}", mesh.Location);
        }
        return mesh;
    }

    private static ShapeData Mesh(PolygonMesh mesh, Compilation compilation)
    {
        compilation.Cache.Get(mesh, () => CheckIndices(mesh));
        TableStore tables = compilation.Tables;
        return new ShapeData
        {
            Kind = mesh is QuadMesh ? ShapeKind.Quads : ShapeKind.Triangles,
            Points = Add(tables, mesh.Points),
            Indices = Add(tables, mesh.Indices),
            Normals = Add(tables, mesh.Normals.Values),
            NormalRate = Rate(mesh, mesh.Normals.Interpolation, mesh.Normals.Values.Length),
            Uvs = Add(tables, mesh.Uvs.Values),
            UvRate = Rate(mesh, mesh.Uvs.Interpolation, mesh.Uvs.Values.Length),
            SecondUvs = Attribute<Vec2, Vec2>(tables, mesh, (mesh as TriangleMesh)?.SecondUvs),
            Colors = Attribute<VertexColor, Row>(tables, mesh, (mesh as TriangleMesh)?.Colors),
            Tangents = Attribute<VertexTangent, Row>(tables, mesh, (mesh as TriangleMesh)?.Tangents),
            FaceMaterials = mesh.FaceShaders.Length >= mesh.FaceCount ? Add(tables, mesh.FaceShaders) : default,
        };
    }

    /// <summary>The two types have one layout.</summary>
    private static Kernels.Shapes.MeshAttribute<TKernel> Attribute<TValue, TKernel>(
        TableStore tables, PolygonMesh mesh, MeshValues<TValue>? given)
        where TKernel : unmanaged => given is { Values.IsDefaultOrEmpty: false } values
        ? new(
            tables.Add<TKernel>(ImmutableCollectionsMarshal.AsArray(values.Values), 0, values.Values.Length),
            Rate(mesh, values.Interpolation, values.Values.Length))
        : default;

    private static AttributeRate Rate(PolygonMesh mesh, Interpolation interpolation, int count) => interpolation switch
    {
        Interpolation.Vertex when count >= mesh.Points.Length => AttributeRate.PerPoint,
        Interpolation.FaceVarying when count >= mesh.FaceCount * mesh.CornersPerFace => AttributeRate.PerCorner,
        Interpolation.Face when count >= mesh.FaceCount => AttributeRate.PerFace,
        _ => AttributeRate.None,
    };

    private static ShapeData Particles(Particles particles, TableStore tables) =>
        new() { Kind = ShapeKind.Particles, Points = Add(tables, particles.Centers), Radius = particles.Radius };

    private static ShapeData Hair(Hair hair, TableStore tables)
    {
        if (hair.Segments < 1 || (hair.Widths.Length != 1 && hair.Widths.Length < hair.Points.Length))
            throw new SceneException(
                $"the hair '{hair.Name}' needs at least one segment, and one width or one for each point", hair.Location);
        return new ShapeData
        {
            Kind = ShapeKind.Hair,
            Points = Add(tables, hair.Points),
            Numbers = Add(tables, hair.Widths),
            Steps = hair.Segments,
        };
    }

    private static ShapeData Plane(Plane plane)
    {
        var data = new ShapeData { Kind = ShapeKind.Plane, Center = plane.Center, Axis = plane.Normal.NormalizedOr(Vec3.UnitY) };
        if (plane is not { Point1: { } first, Point2: { } second })
            return data;
        Vec3 alongU = first - plane.Center, alongV = second - plane.Center, normal = Vec3.Cross(alongU, alongV);
        data.Axis = normal.NormalizedOr(data.Axis);
        float area = Math.Max(normal.Length, 1e-30f);
        data.AlongU = Vec3.Cross(alongV, data.Axis) / area;
        data.AlongV = Vec3.Cross(data.Axis, alongU) / area;
        return data;
    }

    private static ShapeCompiler Torus(Torus torus)
    {
        float ring = Math.Abs(torus.RingRadius), tube = Math.Abs(torus.TubeRadius);
        Vec3 half = new(ring + tube, ring + tube, tube);
        var data = new ShapeData { Kind = ShapeKind.Torus, Radius = ring, Thickness = tube };
        return new(_ => data, new Bounds(-half, half), null, () => RoundTessellation.Build(torus));
    }

    private static ShapeData Julia(JuliaSet julia) => new()
    {
        Kind = ShapeKind.Julia,
        Radius = julia.W,
        Axis = new Vec3(julia.X, julia.Y, julia.Z),
        Steps = julia.Iterations,
        Thickness = julia.Epsilon,
    };

    private static ShapeCompiler Flake(SphereFlake flake)
    {
        // Six children lie a little below the equator, and three above them.
        float[] axes = new float[3 * FlakeWalk.Children];
        for (int child = 0; child < FlakeWalk.Children; child++)
        {
            float angle = Scalar.Radians(child < 6 ? 60f * child : 330f + 120f * (child - 6));
            Vec3 axis = new Vec3(-MathF.Cos(angle), -MathF.Sin(angle), child < 6 ? -0.3f : 0.7f).Normalized();
            (axes[3 * child], axes[3 * child + 1], axes[3 * child + 2]) = axis;
        }
        int levels = Math.Clamp(flake.Level, 0, FlakeWalk.MaximumLevel);
        float radius = Math.Abs(flake.Radius), smallest = radius * MathF.Pow(3f, -levels);
        var data = new ShapeData
        {
            Kind = ShapeKind.Sphereflake,
            Axis = flake.Axis.NormalizedOr(Vec3.UnitZ),
            Radius = radius,
            Steps = levels,
            Thickness = smallest,
        };
        return new(scene => data with { Numbers = scene.Tables.Add(axes) }, Cube(2f * radius - smallest), null, null);
    }
}

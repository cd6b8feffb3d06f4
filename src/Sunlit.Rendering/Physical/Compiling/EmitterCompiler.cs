using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>
/// Lists what the light tree samples: points, and the still triangles and spheres that emit. Whatever else emits is found by the
/// materials' own samples alone, which is as true but noisier.
/// </summary>
internal sealed class EmitterCompiler
{
    // Past this, a tree would cost more than the light is worth.
    private const int MostEmitters = 1 << 21;

    private const int TextureSamples = 8;

    private readonly List<EmitterBound> _bounds = [];
    private readonly List<Row> _records = [];
    private readonly List<EmitterSource> _sources = [];
    private readonly List<int> _members = [];
    private int[] _firstMembers = [];

    public int Count => _bounds.Count;

    /// <param name="inner">The cosine of the cone that is fully lit. At -1 the light shines every way.</param>
    public void AddPoint(Vec3 center, Rgb intensity, float range, Vec3 axis = default, float inner = -1f, float outer = -1f)
    {
        float gain = inner > -1f ? 1f / Math.Max(inner - outer, 1e-3f) : 0f, offset = inner > -1f ? -outer * gain : 1f;
        Add(
            new EmitterBound(Bounds.Around(center, 0f), center, 0f, axis, inner > -1f ? Math.Max(-outer, 0f) : 1f, intensity.Mean),
            default,
            [new(center, EmitterTables.Point), new(axis, range), new(gain, offset, 0f, 0f), new(intensity, 0f)]);
    }

    /// <param name="scene">A view with the materials and the geometry.</param>
    public void AddSurfaces(CpuWave scene)
    {
        ref readonly GeometryData geometry = ref scene.Geometry;
        _firstMembers = new int[geometry.Instances.Length];
        for (int number = 0; number < _firstMembers.Length; number++)
        {
            ref readonly InstanceData instance = ref scene.At(geometry.Instances, number);
            ref readonly ShapeData shape = ref scene.At(geometry.Shapes, instance.Shape);
            _firstMembers[number] = -1;
            if (shape.Kind is not (ShapeKind.Triangles or ShapeKind.Sphere) || instance.Motion.KeyCount > 1 || !Emits(scene, instance)
                || _members.Count + shape.Indices.Length / 3 > MostEmitters || !instance.ToObject.TryInvert(out Transform toWorld))
                continue;

            _firstMembers[number] = _members.Count;
            if (shape.Kind == ShapeKind.Sphere)
                _members.Add(AddSphere(scene, new(number, 0, Sorting<CpuWave>.MaterialOf(scene, instance, shape, 0).Shader), toWorld));
            else
                AddMesh(scene, number, toWorld);
        }
    }

    public EmitterTables Finish(TableStore tables)
    {
        var tree = new LightTreeBuilder(_bounds);
        return new EmitterTables
        {
            Nodes = tables.Add(tree.Nodes),
            Trails = tables.Add(tree.Trails),
            Records = tables.Add(_records.ToArray()),
            Sources = tables.Add(_sources.ToArray()),
            FirstMembers = tables.Add(_firstMembers),
            Members = tables.Add(_members.ToArray()),
        };
    }

    private static bool Emits(CpuWave scene, in InstanceData instance)
    {
        for (int slot = 0; slot < instance.MaterialCount; slot++)
        {
            if (scene.At(scene.Data.Materials, scene.At(scene.Geometry.Materials, instance.FirstMaterial + slot).Shader)
                .Has(Parts.Emission))
                return true;
        }

        return false;
    }

    /// <summary>Gives the emitter's number, or −1 if it is too dark to be one.</summary>
    private int Add(in EmitterBound bound, in EmitterSource source, ReadOnlySpan<Row> record)
    {
        if (!(bound.Intensity > 1e-25f && bound.Intensity < 1e25f))
            return -1;

        _bounds.Add(bound);
        _sources.Add(source);
        _records.AddRange(record);
        return _bounds.Count - 1;
    }

    private int AddSphere(CpuWave scene, in EmitterSource source, in Transform toWorld)
    {
        ref readonly PrincipledData material = ref scene.At(scene.Data.Materials, source.Material);
        float radius = toWorld.X.Length, volume = (float)Math.Abs(toWorld.Determinant);
        bool isRound = Math.Abs(toWorld.Y.Length - radius) + Math.Abs(toWorld.Z.Length - radius) < 1e-4f * radius
            && volume > 0.9999f * radius * radius * radius;
        Rgb radiance = material.Emission.Source.Base;
        return !isRound || !material.Emission.IsConstant || material.Has(Parts.CutOut) ? -1 : Add(
            new EmitterBound(
                Bounds.Around(toWorld.Origin, radius), toWorld.Origin, radius, Vec3.Zero, 1f, radiance.Mean * Scalar.Pi * radius * radius),
            source,
            [new(toWorld.Origin, EmitterTables.Sphere), new(Vec3.Zero, radius), default, new(radiance, 0f)]);
    }

    private void AddMesh(CpuWave scene, int number, in Transform toWorld)
    {
        ref readonly InstanceData instance = ref scene.At(scene.Geometry.Instances, number);
        ref readonly ShapeData mesh = ref scene.At(scene.Geometry.Shapes, instance.Shape);
        float front = toWorld.Determinant < 0 ? -1f : 1f;
        for (int face = 0; face < mesh.Indices.Length / 3; face++)
        {
            var source = new EmitterSource(number, face, Sorting<CpuWave>.MaterialOf(scene, instance, mesh, face).Shader);
            TriangleMesh.Corners(scene, mesh, face, out Vec3 a, out Vec3 b, out Vec3 c);
            _members.Add(AddTriangle(scene, source, toWorld.Point(a), toWorld.Point(b), toWorld.Point(c), front));
        }
    }

    private int AddTriangle(CpuWave scene, in EmitterSource source, Vec3 a, Vec3 b, Vec3 c, float front)
    {
        ref readonly PrincipledData material = ref scene.At(scene.Data.Materials, source.Material);
        if (!material.Has(Parts.Emission) || (material.Has(Parts.CutOut) && !material.Has(Parts.CutInLeaf)))
            return -1;

        // A face whose texture is dark at all of these places is left to the materials' samples.
        bool varies = !material.Emission.IsConstant || material.Has(Parts.CutOut);
        float level = varies ? 0f : material.Emission.Source.Base.Mean;
        for (uint index = 0; varies && index < TextureSamples; index++)
        {
            Vec2 square = Sequence.Point(0, index);
            float u = MathF.Sqrt(square.X) * square.Y, v = MathF.Sqrt(square.X) - u;
            level += EmitterTextures.Radiance(scene, source, a + (b - a) * u + (c - a) * v, u, v).Mean / TextureSamples;
        }

        Vec3 normal = Vec3.Cross(b - a, c - a), center = (a + b + c) / 3f;
        float side = material.Has(Parts.EmitsFromFront) ? front : 0f;
        float radius = Math.Max((a - center).Length, Math.Max((b - center).Length, (c - center).Length));
        return Add(
            new EmitterBound(Bounds.Of([a, b, c]), center, radius, normal.NormalizedOr(Vec3.Zero) * side, 1f - Math.Abs(side),
                0.5f * normal.Length * level),
            source,
            [new(a, EmitterTables.Triangle), new(b - a, 0f), new(c - a, side), new(material.Emission.Source.Base, varies ? 1f : 0f)]);
    }
}

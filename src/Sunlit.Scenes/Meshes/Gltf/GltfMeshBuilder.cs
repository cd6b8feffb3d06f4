using System.Numerics;
using SharpGLTF.Schema2;
using Sunlit.Scenes.Diagnostics;
using GltfScene = SharpGLTF.Schema2.Scene;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Gathers the triangles of a glTF scene into one mesh, in world space and in the pose that its nodes give.</summary>
internal sealed class GltfMeshBuilder(string path, GltfMaterials? materials)
{
    private readonly SourceLocation _location = new(path);
    private readonly List<Vec3> _points = [];
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly List<Rgb> _colors = [];
    private readonly List<int> _triangles = [];
    private readonly List<int> _faceMaterials = [];
    private readonly Dictionary<Node, Matrix4x4> _world = [];
    private bool _hasNormals;
    private bool _hasUvs;
    private bool _hasColors;

    public MeshData Build(ModelRoot model)
    {
        GltfScene? scene = model.DefaultScene ?? (model.LogicalScenes.Count > 0 ? model.LogicalScenes[0] : null);
        List<Node> nodes = [];
        foreach (Node root in scene?.VisualChildren ?? model.LogicalNodes.Where(node => node.VisualParent is null))
            Visit(root, Matrix4x4.Identity, nodes);
        List<(MeshPrimitive Primitive, Node? Node, Matrix4x4 Matrix)> parts = nodes.Count > 0
            ? [.. nodes.SelectMany(Parts)]
            : [.. model.LogicalMeshes.SelectMany(mesh => mesh.Primitives).Select(part => (part, (Node?)null, Matrix4x4.Identity))];
        parts.RemoveAll(part => part.Primitive.DrawPrimitiveType < PrimitiveType.TRIANGLES || Positions(part.Primitive) is null);

        // Nodes can repeat a mesh, so a small file can ask for a great deal.
        MeshFile.Checked(parts.Sum(part => (long)Positions(part.Primitive)!.Count), "points", _location);
        MeshFile.Checked(parts.Sum(part => (long)(part.Primitive.IndexAccessor?.Count ?? 0)) / 3, "triangles", _location);
        foreach ((MeshPrimitive primitive, Node? node, Matrix4x4 matrix) in parts)
            Add(primitive, node?.Skin, matrix);

        return new MeshData([.. _points], [.. _triangles])
        {
            Normals = _hasNormals ? [.. _normals] : null,
            Uvs = _hasUvs ? [.. _uvs] : null,
            Colors = _hasColors ? [.. _colors] : null,
            Materials = materials?.ToArray() ?? [],
            FaceMaterials = materials?.Count > 1 ? [.. _faceMaterials] : null,
        };
    }

    private static Accessor? Positions(MeshPrimitive primitive) => primitive.GetVertexAccessor("POSITION");

    private static Vec3 ToVec3(Vector3 vector) => new(vector.X, vector.Y, vector.Z);

    private void Visit(Node node, Matrix4x4 parent, List<Node> nodes)
    {
        Matrix4x4 world = node.LocalMatrix * parent;
        if (!_world.TryAdd(node, world))
            return;
        nodes.Add(node);
        foreach (Node child in node.VisualChildren)
            Visit(child, world, nodes);
    }

    private IEnumerable<(MeshPrimitive, Node?, Matrix4x4)> Parts(Node node)
    {
        MeshGpuInstancing? copies = node.GetGpuInstancing();
        foreach (Accessor accessor in copies?.Accessors.Values ?? [])
            Checked(accessor, 0);
        for (int copy = 0; copy < Math.Max(copies?.Count ?? 1, 1); copy++)
        {
            foreach (MeshPrimitive primitive in node.Mesh?.Primitives ?? [])
                yield return (primitive, node, copies?.Count > 0 ? copies.GetLocalMatrix(copy) * _world[node] : _world[node]);
        }
    }

    /// <summary>Refuses an accessor with fewer values than are needed, or with more than its bytes can hold.</summary>
    private Accessor? Checked(Accessor? accessor, int least)
    {
        if (accessor is null)
            return null;
        long held = (accessor.SourceBufferView?.Content.Count ?? 0) / accessor.Format.ByteSize;
        return accessor.Count >= least && accessor.Count <= held
            ? accessor
            : throw new SceneException($"accessor {accessor.LogicalIndex} does not hold the values that its mesh needs", _location);
    }

    private void Add(MeshPrimitive primitive, Skin? skin, Matrix4x4 matrix)
    {
        IList<Vector3> positions = Checked(Positions(primitive), 0)!.AsVector3Array();
        Accessor? Attribute(string name) => Checked(primitive.GetVertexAccessor(name), positions.Count);
        (int uvSet, Matrix3x2 uvMatrix) = materials is null ? (0, Matrix3x2.Identity) : GltfMaterials.Mapping(primitive.Material);
        IList<Vector3>? normals = Attribute("NORMAL")?.AsVector3Array();
        IList<Vector2>? uvs = Attribute($"TEXCOORD_{uvSet}")?.AsVector2Array();
        IList<Vector4>? colors = materials is null ? null : Attribute("COLOR_0")?.AsColorArray();
        IList<Vector4>? joints = skin is null ? null : Attribute("JOINTS_0")?.AsVector4Array();
        IList<Vector4>? weights = joints is null ? null : Attribute("WEIGHTS_0")?.AsVector4Array();
        Matrix4x4[] bones = weights is null ? [] : Bones(skin!);
        _hasNormals |= normals is not null;
        _hasUvs |= uvs is not null;
        _hasColors |= colors is not null;

        int first = _points.Count;
        for (int vertex = 0; vertex < positions.Count; vertex++)
        {
            Matrix4x4 pose = weights is null ? matrix : Blend(bones, joints![vertex], weights[vertex]);
            Vec3 point = ToVec3(Vector3.Transform(positions[vertex], pose));
            _points.Add(point.IsFinite ? point : throw new SceneException("a mesh has a point that is not finite", _location));
            _normals.Add(normals is null ? Vec3.Zero : TransformNormal(normals[vertex], pose));
            // glTF counts v down from an image's top row.
            Vector2 uv = uvs is null ? Vector2.UnitY : Vector2.Transform(uvs[vertex], uvMatrix);
            _uvs.Add(float.IsFinite(uv.X) && float.IsFinite(uv.Y) ? new Vec2(uv.X, 1f - uv.Y) : default);
            Vector4 color = colors?[vertex] ?? Vector4.One;
            _colors.Add(new Rgb(Scalar.Saturate(color.X), Scalar.Saturate(color.Y), Scalar.Saturate(color.Z)));
        }
        AddFaces(primitive, first, isMirrored: weights is null && matrix.GetDeterminant() < 0f);
    }

    private void AddFaces(MeshPrimitive primitive, int first, bool isMirrored)
    {
        int count = _points.Count - first, material = materials?.NumberOf(primitive.Material) ?? 0;
        Checked(primitive.IndexAccessor, 0);
        foreach ((int a, int b, int c) in primitive.GetTriangleIndices())
        {
            if ((uint)a >= count || (uint)b >= count || (uint)c >= count)
                throw new SceneException($"mesh {primitive.LogicalParent.LogicalIndex} uses a vertex past its {count}", _location);
            _triangles.AddRange(first + a, first + (isMirrored ? c : b), first + (isMirrored ? b : c));
            _faceMaterials.Add(material);
            MeshFile.Checked(_faceMaterials.Count, "triangles", _location);
        }
    }

    private Matrix4x4[] Bones(Skin skin)
    {
        Checked(skin.GetInverseBindMatricesAccessor(), skin.JointsCount);
        var bones = new Matrix4x4[skin.JointsCount];
        for (int bone = 0; bone < bones.Length; bone++)
        {
            (Node joint, Matrix4x4 inverseBind) = skin.GetJoint(bone);
            bones[bone] = inverseBind * (_world.TryGetValue(joint, out Matrix4x4 world) ? world : joint.WorldMatrix);
        }
        return bones;
    }

    private static Matrix4x4 Blend(Matrix4x4[] bones, Vector4 joints, Vector4 weights)
    {
        Matrix4x4 sum = default;
        for (int influence = 0; influence < 4; influence++)
        {
            if (weights[influence] != 0f)
                sum += bones[(int)joints[influence]] * weights[influence];
        }
        return sum;
    }

    /// <summary>Uses the cofactors, which are the inverse transpose times the determinant.</summary>
    private static Vec3 TransformNormal(Vector3 normal, in Matrix4x4 matrix)
    {
        Vec3 x = new(matrix.M11, matrix.M12, matrix.M13), y = new(matrix.M21, matrix.M22, matrix.M23);
        Vec3 z = new(matrix.M31, matrix.M32, matrix.M33);
        Vec3 result = Smoothing.Direction(Vec3.Cross(y, z) * normal.X + Vec3.Cross(z, x) * normal.Y + Vec3.Cross(x, y) * normal.Z);
        return Vec3.Dot(Vec3.Cross(x, y), z) < 0f ? -result : result;
    }
}

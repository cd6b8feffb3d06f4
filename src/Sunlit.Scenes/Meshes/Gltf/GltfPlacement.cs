using System.Collections.Immutable;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A mesh on a node. It keeps the shape that it last made, so that a frame in which it does not bend reuses it.</summary>
internal sealed class GltfPlacement
{
    private readonly GltfNode[] _joints = [];
    private readonly Transform[] _inverseBinds = [];

    /// <summary>From <c>EXT_mesh_gpu_instancing</c>; null if the node is the only copy.</summary>
    private readonly Transform[]? _copies;

    private Bent? _last;

    /// <param name="skin">May hold nothing.</param>
    public GltfPlacement(GltfNode node, GltfMesh mesh, string name, GltfJson skin, GltfNode[] nodes, GltfBuffers buffers)
    {
        (Node, Mesh, Name) = (node, mesh, name);
        _copies = Copies(node.Json.Extension("EXT_mesh_gpu_instancing")["attributes"], buffers);
        if (!skin.Exists)
            return;
        _joints = Array.ConvertAll(skin["joints"].Items(), joint => joint.In(nodes));
        if (mesh.Geometry.Primitives.Max(primitive => primitive.Deformation.BonesNeeded()) is int needed && needed > _joints.Length)
            throw skin.Error($"has {_joints.Length} joints, and the mesh '{mesh.Name}' uses {needed}");
        GltfJson binds = skin["inverseBindMatrices"];
        float[]? matrices = binds.Exists ? buffers.Accessor(binds).Expect(16, _joints.Length).Numbers() : null;
        _inverseBinds = new Transform[_joints.Length];
        for (int joint = 0; joint < _joints.Length; joint++)
            _inverseBinds[joint] = matrices is null ? Transform.Identity : GltfPose.Matrix(matrices.AsSpan(16 * joint));
    }

    public GltfNode Node { get; }
    public GltfMesh Mesh { get; }
    public string Name { get; }
    public required ModelNode Written { get; init; }
    public int Count => _copies?.Length ?? 1;

    /// <summary>Whether it may need triangles of its own.</summary>
    public bool Bends => _joints.Length > 0 || Node.Rest.Weights.Length > 0 || Mesh.Weights.Length > 0;

    /// <param name="world">Of every node.</param>
    public void AddTo(List<Instance> instances, Transform[] world, float[] weights, ImmutableArray<Shader?> shaders, string group)
    {
        Transform placed = world[Node.Index];
        // Only the joints move a skinned mesh. It is kept in its node's space, where a mirrored character has its right side out.
        Transform toNode = Transform.Identity;
        if (_joints.Length > 0 && !placed.TryInvert(out toNode))
            placed = toNode = Transform.Identity;
        Transform[] bones = _joints.Length == 0 ? [] : new Transform[_joints.Length];
        for (int joint = 0; joint < bones.Length; joint++)
            bones[joint] = toNode * world[_joints[joint].Index] * _inverseBinds[joint];
        FileMesh shape = Shape(weights.Length > 0 ? weights : Mesh.Weights, bones);

        for (int copy = 0; copy < Count; copy++)
        {
            Transform transform = _copies is null ? placed : placed * _copies[copy];
            string name = _copies is null ? Name : $"{Name}.{copy}";
            var instance = new Instance(shape)
            {
                Name = name,
                Group = group,
                Shaders = shaders,
                Motion = transform,
                Location = shape.Location,
                Node = Written,
            };
            if (transform.TryInvert(out _))
                instances.Add(instance);
            else if (_copies is null && Flattened(shape, transform) is { } flat)
                instances.Add(instance with { Shape = flat, Motion = Transform.Identity });
        }
    }

    /// <summary>A scale of 0 along one axis leaves a surface, which rays cannot be taken back to. Along more, it hides the node.</summary>
    private static FileMesh? Flattened(FileMesh shape, in Transform transform)
    {
        if (transform.NormalImage(new Vec3(1f, MathF.E, MathF.PI)) is not { IsFinite: true, LargestMagnitude: > 0f })
            return null;
        TriangleMesh mesh = shape.Mesh.Transformed(transform);
        return mesh.Points.All(point => point.IsFinite) ? shape with { Mesh = mesh } : null;
    }

    private static Transform[]? Copies(GltfJson attributes, GltfBuffers buffers)
    {
        if (!attributes.Exists)
            return null;
        GltfAccessor? Part(string name) => attributes[name].Exists ? buffers.Accessor(attributes[name]) : null;
        GltfAccessor? moves = Part("TRANSLATION"), turns = Part("ROTATION"), scales = Part("SCALE");
        if ((moves ?? turns ?? scales)?.Count is not { } count)
            return null;
        float[]? translations = moves?.Expect(3).Numbers(), rotations = turns?.Expect(4, count).Numbers();
        float[]? sizes = scales?.Expect(3, count).Numbers();
        var copies = new Transform[count];
        for (int copy = 0; copy < count; copy++)
        {
            copies[copy] = GltfPose.Compose(
                translations is null ? [0f, 0f, 0f] : translations.AsSpan(3 * copy),
                rotations is null ? [0f, 0f, 0f, 1f] : rotations.AsSpan(4 * copy),
                sizes is null ? [1f, 1f, 1f] : sizes.AsSpan(3 * copy));
        }
        return copies;
    }

    private FileMesh Shape(float[] weights, Transform[] bones)
    {
        if (bones.Length == 0 && Array.TrueForAll(weights, weight => weight == 0f))
            return Mesh.Geometry.AtRest;
        if (_last is null || !_last.Weights.SequenceEqual(weights) || !_last.Bones.SequenceEqual(bones))
            _last = new Bent(weights, bones, Mesh.Geometry.Posed(weights, bones));
        return _last.Shape;
    }

    private sealed record Bent(float[] Weights, Transform[] Bones, FileMesh Shape);
}

using System.Numerics;
using System.Text.Json.Nodes;
using Sunlit.Scenes;
using Sunlit.Scenes.Meshes.Gltf;

namespace Sunlit.Lighting.Export;

/// <summary>Writes nodes. What came from a model and still stands where it stood gets its own node again, in the model's tree.</summary>
internal sealed class NodeExport(GlbFile file)
{
    private readonly Dictionary<ModelNode, JsonObject> _written = [];
    private readonly List<ModelNode> _trees = [];
    private readonly JsonObject _top = [];

    /// <summary>A node with no mesh yet, at that place in the world.</summary>
    public JsonObject For(string name, Transform world, ModelNode? own)
    {
        if (own is null || !own.World.TryInvert(out Transform undo) || (own.World != world && name == own.Name))
            return Add(_top, name, world);
        if (!_written.ContainsKey(own))
            AddTree(own.Root);
        JsonObject node = _written[own];
        return own.World == world && !node.ContainsKey("mesh") ? node : Add(node, name, undo * world);
    }

    /// <summary>A node for a camera or a light: one of a model's if that is there and points the same way.</summary>
    public JsonObject ForFixture(string name, Transform world, Func<ModelNode, bool> fits)
    {
        foreach ((ModelNode node, JsonObject json) in _written)
        {
            if (!json.ContainsKey("camera") && !json.ContainsKey("extensions") && fits(node))
                return json;
        }
        return Add(_top, name, world);
    }

    /// <summary>The models of which a node was asked for.</summary>
    public IReadOnlyList<ModelNode> Trees => _trees;

    /// <param name="upright">Turns the scene so that y is up.</param>
    /// <param name="extras">The scene's own.</param>
    public void Finish(Transform upright, string extras)
    {
        var scene = new JsonObject();
        GlbFile.AddExtras(scene, extras);
        if (_top["children"] is { } children && upright == Transform.Identity)
        {
            scene["nodes"] = children.DeepClone();
        }
        else if (_top.Count > 0)
        {
            _top["name"] = "upright";
            Pose(_top, upright);
            GlbFile.Append(scene, "nodes", file.Add("nodes", _top));
        }
        file.Root["scene"] = file.Add("scenes", scene);
    }

    /// <summary>A node cannot shear, but any map is a turn and then one whose axes are square to each other (Jacobi's method).</summary>
    private static (Transform Outer, Transform Turn) Unsheared(Transform transform)
    {
        const int Sweeps = 12;
        Vec3[] axes = [transform.X, transform.Y, transform.Z], turn = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        for (int step = 0; step < 3 * Sweeps; step++)
        {
            int i = step % 3, j = (i + 1) % 3;
            float overlap = Vec3.Dot(axes[i], axes[j]);
            if (!(Math.Abs(overlap) > 1e-5f * axes[i].Length * axes[j].Length))
                continue;
            (float sine, float cosine) = MathF.SinCos(MathF.Atan(2f * overlap / (axes[i].LengthSquared - axes[j].LengthSquared)) / 2f);
            (axes[i], axes[j]) = (axes[i] * cosine + axes[j] * sine, axes[j] * cosine - axes[i] * sine);
            (turn[i], turn[j]) = (turn[i] * cosine + turn[j] * sine, turn[j] * cosine - turn[i] * sine);
        }
        new Transform(turn[0], turn[1], turn[2], default).TryInvert(out Transform back);
        return (new Transform(axes[0], axes[1], axes[2], transform.Origin), back);
    }

    private static void Pose(JsonObject node, Transform transform)
    {
        Vec3 scale = new(transform.Determinant < 0 ? -transform.X.Length : transform.X.Length, transform.Y.Length, transform.Z.Length);
        Vec3 x = (transform.X * MathF.CopySign(1f, scale.X)).Normalized(), y = transform.Y.Normalized(), z = transform.Z.Normalized();
        // An axis that is scaled to nothing is found from the other two.
        x = x.NormalizedOr(Vec3.Cross(y, z).NormalizedOr(Vec3.UnitX));
        y = y.NormalizedOr(Vec3.Cross(z, x).NormalizedOr(Vec3.UnitY));
        z = Vec3.Cross(x, y);
        var turn = Quaternion.Normalize(
            Quaternion.CreateFromRotationMatrix(new Matrix4x4(x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, 0, 0, 0, 1)));
        if (transform.Origin != Vec3.Zero)
            node["translation"] = GlbFile.Numbers(transform.Origin.X, transform.Origin.Y, transform.Origin.Z);
        if (!turn.IsIdentity)
            node["rotation"] = GlbFile.Numbers(turn.X, turn.Y, turn.Z, turn.W);
        if (scale != new Vec3(1f, 1f, 1f))
            node["scale"] = GlbFile.Numbers(scale.X, scale.Y, scale.Z);
    }

    private JsonObject Add(JsonObject parent, string name, Transform local)
    {
        (Transform outer, Transform turn) = Unsheared(local);
        if (turn != Transform.Identity)
            (parent, local) = (Child(parent, $"{name}.shear", outer), turn);
        return Child(parent, name, local);
    }

    private JsonObject Child(JsonObject parent, string name, Transform local)
    {
        var node = new JsonObject();
        if (name.Length > 0)
            node["name"] = name;
        Pose(node, local);
        GlbFile.Append(parent, "children", file.Add("nodes", node));
        return node;
    }

    private void AddTree(ModelNode root)
    {
        _trees.Add(root);
        var waiting = new Queue<ModelNode>(root.Children);
        while (waiting.TryDequeue(out ModelNode? node))
        {
            JsonObject json = _written[node] = Add(node.Parent == root ? _top : _written[node.Parent!], node.Name, node.Local);
            GlbFile.AddExtras(json, node.Extras);
            node.Children.ForEach(waiting.Enqueue);
        }
    }
}

namespace Sunlit.Scenes;

/// <summary>A node of a model's tree as its file has it. Rendering needs only instances; an export writes the tree again.</summary>
/// <param name="extras">What its author noted on it, as JSON; empty if nothing.</param>
internal sealed class ModelNode(string name, Transform local, string extras, ModelNode? parent)
{
    public string Name => name;
    public Transform Local => local;
    public string Extras => extras;

    /// <summary>Those of its mesh.</summary>
    public string MeshExtras { get; set; } = "";

    /// <summary>Of the root: the file's notice, which an export must not lose.</summary>
    public string? Copyright { get; init; }

    public ModelNode? Parent { get; } = parent;

    /// <summary>The top of the tree, which stands for the scene and is no node of the file.</summary>
    public ModelNode Root { get => field ?? this; } = parent?.Root;

    public Transform World { get; } = parent is null ? local : parent.World * local;
    public List<ModelNode> Children { get; } = [];

    /// <summary>Of the root: what the file has that no scene holds, for an export to name.</summary>
    public List<string> Unkept => field ??= [];
}

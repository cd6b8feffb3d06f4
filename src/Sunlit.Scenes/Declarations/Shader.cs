// The namespace is that of its kind. The file is here because parameters name it, and the kind's folder uses them.
namespace Sunlit.Scenes.Shaders;

/// <summary>Describes how a surface gives off and scatters light.</summary>
public abstract record Shader : SceneElement;

namespace Sunlit.Scenes.Shaders;

/// <summary>Describes how a surface gives off and scatters light.</summary>
public abstract record Shader : SceneElement;

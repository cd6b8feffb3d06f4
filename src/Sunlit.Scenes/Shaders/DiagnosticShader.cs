namespace Sunlit.Scenes.Shaders;

/// <summary>Shows something about the geometry or the lighting, in place of a material.</summary>
public sealed record DiagnosticShader(DiagnosticView View) : Shader;

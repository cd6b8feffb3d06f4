namespace Sunlit.Scenes.Shaders;

/// <summary>Shows something about the geometry or the lighting, in place of a material.</summary>
public sealed record DiagnosticShader(DiagnosticView View) : Shader;

/// <summary>What a <see cref="DiagnosticShader"/> shows.</summary>
public enum DiagnosticView
{
    /// <summary>The cosine between the ray and the normal.</summary>
    Simple,

    /// <summary>A diffuse grey.</summary>
    Gray,
    Normals,
    Uvs,
    InstanceId,
    PrimitiveId,
    Caustics,
    Irradiance,
    GlobalPhotons,
}

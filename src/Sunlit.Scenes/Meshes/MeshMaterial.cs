using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Scenes.Meshes;

/// <summary>What a model file says of a surface.</summary>
/// <param name="Relief">A map of heights, which the shader has no place for.</param>
internal sealed record MeshMaterial(PrincipledShader Shader, BumpModifier? Relief = null)
{
    public static Rgb PlainColor => Rgb.Grey(0.7f);

    public static MeshMaterial Matt(string name, TexturedColor color) =>
        new(new PrincipledShader { Name = name, BaseColor = color, Specular = 0f });
}

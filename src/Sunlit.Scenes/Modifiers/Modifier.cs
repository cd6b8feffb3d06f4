using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Modifiers;

/// <summary>Changes the shading normal before the shader sees it.</summary>
public abstract record Modifier : SceneElement
{
    /// <summary>The stream calls a modifier's image <c>texture</c>, and the manual's blocks call it <c>color</c>.</summary>
    private protected static Texture? BindTexture(Parameters parameters, Texture? present, string description) =>
        parameters.Texture("color", parameters.Texture("texture", present, description), "Another name for texture.");
}

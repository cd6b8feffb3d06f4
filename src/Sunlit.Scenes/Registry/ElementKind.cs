namespace Sunlit.Scenes.Registry;

internal enum ElementKind
{
    Lens,
    Shader,
    Texture,
    Modifier,
    Shape,
    Light,
    Gi,
    Sensor,
    Filter,
}

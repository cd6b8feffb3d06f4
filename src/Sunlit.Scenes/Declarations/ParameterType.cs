namespace Sunlit.Scenes.Declarations;

internal enum ParameterType
{
    Flag,
    Whole,
    Number,
    Text,
    Point,
    Vector,
    Color,
    ColorInput,
    Texture,
    Image,
    Shader,
    Matrix,
    Points,
    Numbers,
    Wholes,
    Normals,
    Uvs,
}

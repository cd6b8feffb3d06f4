namespace Sunlit.Scenes.Statements;

/// <summary>The types of the .sca stream, and a reference to something that is already bound.</summary>
internal enum ValueKind : byte
{
    Text,
    Flag,
    Whole,
    Number,
    Color,
    Point,
    Vector,
    Uv,
    Matrix,
    Element,
}

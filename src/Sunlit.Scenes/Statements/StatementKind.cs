namespace Sunlit.Scenes.Statements;

internal enum StatementKind : byte
{
    Shader,
    Modifier,
    Texture,
    Geometry,
    Light,
    Camera,
    Sensor,
    Instance,
    Options,
    Include,
    SearchPath,
    Remove,
    Frame,
    Reset,
    Plugin,

    /// <summary>A declaration that could not be read. It empties the pending list, and later uses of its name are not reported.</summary>
    Failed,
}

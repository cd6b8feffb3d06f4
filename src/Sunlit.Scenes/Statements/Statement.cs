using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Statements;

/// <summary>What every format comes down to. A declaration takes the parameters that were set before it.</summary>
/// <param name="Name">The name declared or removed, the file, the folder, the frame's digits, or a plug-in's type name.</param>
/// <param name="Type">The type, an instance's geometry, which search path, or a plug-in's kind.</param>
internal readonly record struct Statement(StatementKind Kind, string Name, string Type = "", SourceLocation Location = default)
{
    /// <summary>In place of a type, this changes what already has the name.</summary>
    public const string Incremental = "incremental";

    /// <summary>The only set of options that is rendered.</summary>
    public const string MainOptions = "::options";

    public CodeBlock? Code { get; init; }

    /// <summary>Its name was made up, and only the next statement can use it, so it need not be kept.</summary>
    public bool IsUnnamed { get; init; }
}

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

/// <summary>A named value, and where it was written. A name that starts with @ is a hint for the binder, which no file holds.</summary>
internal readonly record struct Parameter(string Name, Value Value, SourceLocation Location = default);

/// <summary>Source code embedded in a scene, and the place of its first line.</summary>
internal sealed record CodeBlock(string Text, SourceLocation Location);

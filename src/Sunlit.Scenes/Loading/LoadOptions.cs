using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;

namespace Sunlit.Scenes;

public sealed record LoadOptions
{
    /// <summary>Makes warnings of missing files and names: what needs them is left out, and a missing texture leaves the colour.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Lets code that is embedded in a scene, or included by one, run.</summary>
    public bool AllowCode { get; init; }

    /// <summary>
    /// Keeps the scene within this folder, or if it is empty within its own: nothing outside is read, listed or quoted, and a scene that
    /// is a program needs <see cref="AllowCode"/> too. Null lets it name any file.
    /// </summary>
    public string? ConfinedTo { get; init; }

    /// <summary>The frame that scripts are told of.</summary>
    public int Frame { get; init; } = 1;

    /// <summary>False for baking, measuring and translating, which can do without one.</summary>
    public bool RequireCamera { get; init; } = true;

    public ModelOptions Model { get; init; } = new();

    /// <summary>Reads a bare model as an include would, with no floor, sky or camera added.</summary>
    internal bool SkipsStudio { get; init; }

    internal StudioOptions Studio { get; init; } = new();

    /// <summary>Plug-ins. Null is the built-in types alone.</summary>
    public SceneRegistry? Registry { get; init; }

    /// <summary>Share one among the frames of an animation, and unchanged files are read only once.</summary>
    public SceneCache? Cache { get; init; }

    /// <summary>Called only when there is code to run, so that no compiler is loaded otherwise.</summary>
    internal Func<ICodeHost>? CodeHost { get; init; }
}

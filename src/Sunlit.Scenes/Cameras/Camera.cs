using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Cameras;

/// <summary>Looks down its own −z axis, with y up.</summary>
public sealed record Camera
{
    public Lens Lens { get; init; } = new PinholeLens();

    /// <summary>From camera to world space.</summary>
    public Motion Motion { get; init; } = Transform.Identity;

    public float ShutterOpen { get; init; }

    /// <summary>There is motion blur only if this is later than <see cref="ShutterOpen"/>.</summary>
    public float ShutterClose { get; init; }

    /// <summary>Camera rays start at this depth, in camera space.</summary>
    public float NearClip { get; init; }

    /// <summary>As in glTF, the lens sets only the height of the view, and the width follows the resolution.</summary>
    public bool KeepsHeight { get; init; }

    /// <summary>The point that it was aimed at, if it was placed that way. A turntable circles it; rendering ignores it.</summary>
    public Vec3? Target { get; init; }

    /// <summary>The up direction that came with <see cref="Target"/>.</summary>
    public Vec3? Up { get; init; }

    public SourceLocation Location { get; init; }

    public static Camera LookAt(Vec3 eye, Vec3 target, Vec3 up, Lens? lens = null) =>
        new() { Motion = Transform.LookAt(eye, target, up), Target = target, Up = up, Lens = lens ?? new PinholeLens() };
}

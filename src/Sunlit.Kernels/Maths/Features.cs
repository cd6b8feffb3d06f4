namespace Sunlit.Kernels.Maths;

/// <summary>What a scene may use, beside the kinds of its shapes, shaders, lights and so on.</summary>
[Flags]
internal enum Feature
{
    None = 0,
    Motion = 1 << 0,
    Balls = 1 << 1,
    WorldTree = 1 << 2,
    InstanceTree = 1 << 3,

    /// <summary>Some tree holds its primitives by number.</summary>
    IndexedLeaves = 1 << 4,

    Filters = 1 << 5,
    Textures = 1 << 6,
    Modifiers = 1 << 7,
    Mixes = 1 << 8,
    Sheets = 1 << 9,
    Caustics = 1 << 10,
    GlobalMap = 1 << 11,
    Projections = 1 << 12,
    LightFromBehind = 1 << 13,

    /// <summary>This and the next four are asked only by the physical engine. Some shape is not a mesh of triangles.</summary>
    OtherShapes = 1 << 14,

    Images = 1 << 15,
    Sky = 1 << 16,
    Emitters = 1 << 17,
    Distants = 1 << 18,

    /// <summary>Both engines ask these two.</summary>
    TurnedTrees = 1 << 24,

    TimeSlices = 1 << 25,
}

/// <summary>
/// Lets a GPU's kernel leave out what its scene does not use. There each question is answered while the kernel is compiled. On the CPU
/// the answer is always yes, and costs nothing. So it may only guard code that would not have run.
/// </summary>
internal static class Features
{
    /// <param name="kind">A constant. Of flags, any one will do.</param>
    [MethodImpl(Inline.Always)]
    public static bool Has<TKind>(TKind kind) where TKind : struct, Enum => true;
}

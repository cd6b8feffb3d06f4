using System.Reflection;

namespace Sunlit.Scripting.Compiling;

/// <summary>The parts of Sunlit that users' code is compiled against.</summary>
internal static class OwnAssemblies
{
    public static Assembly[] All =>
    [
        typeof(Kernels.Maths.Vec3).Assembly, typeof(Scenes.Scene).Assembly, typeof(Imaging.Picture).Assembly,
        typeof(Rendering.Renderer).Assembly, typeof(Java.Translation.Translator).Assembly, typeof(OwnAssemblies).Assembly,
    ];
}

using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Gpu.Classic;

internal static class PendingStack
{
    /// <summary>
    /// How many fans a thread should have room for at first. Rays are followed depth first, so each bounce of a path leaves about one
    /// behind for every shader in a mix. A batch that needs more says so, and is traced again.
    /// </summary>
    public static int Guess(CompiledScene scene)
    {
        int mixDepth = 0;
        foreach (ShaderData shader in scene.Tables.Read(scene.Data.Shaders))
            mixDepth = Math.Max(mixDepth, shader.MixDepth);
        DepthLimits limits = scene.Data.Limits;
        int bounces = limits.Diffuse + limits.Reflection + limits.Refraction + (scene.Data.HasSheets != 0 ? limits.Sheets : 0);
        return (bounces + 2) << mixDepth;
    }
}

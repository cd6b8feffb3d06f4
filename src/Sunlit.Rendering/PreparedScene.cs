using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Baking;
using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Rendering;

/// <summary>A compiled scene with its photon maps: all that does not depend on which picture is made of it.</summary>
internal sealed record PreparedScene(CompiledScene Compiled, TimeSpan CompileTime, TimeSpan PhotonTime, RayCounts PhotonRays) : IDisposable
{
    /// <summary>Set if its pictures are lightmaps, and not the camera's view.</summary>
    public BakePlan? Bake { get; init; }

    public void Dispose() => Compiled.Dispose();
}

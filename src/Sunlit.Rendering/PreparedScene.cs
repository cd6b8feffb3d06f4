using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Compiling;

namespace Sunlit.Rendering;

/// <summary>A compiled scene with its photon maps: all that does not depend on which picture is made of it.</summary>
internal sealed record PreparedScene(CompiledScene Compiled, TimeSpan CompileTime, TimeSpan PhotonTime, RayCounts PhotonRays) : IDisposable
{
    public void Dispose() => Compiled.Dispose();
}

using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Lighting.Measuring;

/// <summary>One of the independent repeats of a measurement.</summary>
/// <param name="Samples">The paths that it starts at each sensor, and on each side of each instance.</param>
internal sealed record Round(CompiledScene Scene, ILoadedScene Device, uint Seed, int Samples);

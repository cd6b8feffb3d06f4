using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>One load and render of a scene.</summary>
internal sealed record TimedRender(RenderOptions Options, TimeSpan Loading, TimeSpan Rendering, RenderStatistics Statistics);

using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Benchmarking;

/// <summary>One load and render of a scene.</summary>
internal sealed record TimedRender(RenderOptions Options, TimeSpan Loading, TimeSpan Rendering, RenderStatistics Statistics);

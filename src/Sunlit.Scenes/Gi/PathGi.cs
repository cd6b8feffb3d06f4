using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>Path tracing.</summary>
public sealed record PathGi : GiEngine
{
    public int Samples { get; init; } = 16;

    public override PathGi Bind(Parameters parameters) =>
        this with { Samples = parameters.Whole("samples", Samples, "Gather rays at the first bounce.", ValueRange.Samples) };
}

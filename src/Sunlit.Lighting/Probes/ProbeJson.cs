using Sunlit.Scenes.Writing;

namespace Sunlit.Lighting.Probes;

/// <summary>Probes as JSON.</summary>
internal static class ProbeJson
{
    private const int Version = 1;

    /// <param name="cubeMapOf">The name of a probe's cube map, if it has one.</param>
    public static Json Of(IReadOnlyList<LightProbe> probes, ProbeGrid? grid, Func<int, string?> cubeMapOf) =>
        new Json { ["format"] = "sunlit-probes", ["version"] = Version }
            .With("grid", grid is null ? null : new Json { ["min"] = grid.Box.Min, ["max"] = grid.Box.Max, ["counts"] = grid.Counts })
            .With("probes", probes.Select((probe, index) => new Json { ["position"] = probe.Position, ["buried"] = probe.IsBuried }
                .With("cubeMap", cubeMapOf(index))
                .With("sh", probe.Coefficients.Select(color => new Rgb(Finite(color.R), Finite(color.G), Finite(color.B))))));

    private static float Finite(float number) => float.IsFinite(number) ? number : 0f;
}

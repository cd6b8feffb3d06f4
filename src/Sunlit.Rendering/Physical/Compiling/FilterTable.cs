using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>
/// Tabulates a pixel filter so that paths can be placed by it. Negative lobes are left out: paths that count against their pixel would
/// add noise, and leave black specks where there are few.
/// </summary>
internal static class FilterTable
{
    private const int Steps = 1024;
    private const int Slices = 4 * Steps;

    public static Row[] Of(FilterKernel kernel)
    {
        float width = kernel.Width;
        double[] sums = new double[Slices + 1];
        for (int slice = 0; slice < Slices; slice++)
            sums[slice + 1] = sums[slice] + Math.Max(kernel.Weight(width * ((slice + 0.5f) / Slices - 0.5f)), 0f);
        if (!(sums[^1] > 0 && double.IsFinite(sums[^1])))
            return [new Row(-0.5f, 0.5f, 0f, 0f)];

        var rows = new Row[Steps];
        float start = width * ((Array.FindIndex(sums, sum => sum > 0) - 1f) / Slices - 0.5f);
        for (int step = 0, slice = 0; step < Steps; step++)
        {
            double wanted = sums[^1] * (step + 1) / Steps;
            while (slice < Slices - 1 && sums[slice + 1] < wanted)
                slice++;
            float end = width
                * (float)((slice + Math.Min((wanted - sums[slice]) / Math.Max(sums[slice + 1] - sums[slice], 1e-30), 1)) / Slices - 0.5);
            rows[step] = new Row(start, end, 0f, 0f);
            start = end;
        }

        return rows;
    }
}

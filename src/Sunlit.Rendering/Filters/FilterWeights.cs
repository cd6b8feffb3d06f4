using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Filters;

/// <summary>
/// A filter along one axis, for the sample grid of each level. A coarse sample weighs as much as the finest samples that it stands for,
/// so the weights of a pixel add up to 1 whatever the mixture of levels around it, and nothing needs dividing afterwards.
/// </summary>
internal sealed class FilterWeights
{
    private const int WidestRadius = 32;

    private readonly float[][] _levels;

    public FilterWeights(FilterKernel kernel, int finestLevel)
    {
        int cells = 1 << finestLevel;
        float Weigh(int pixel, int cell)
        {
            float offset = (cell + 0.5f) / cells - 0.5f - pixel;
            return Math.Abs(offset) <= 0.5f * kernel.Width && kernel.Weight(offset) is var weight && float.IsFinite(weight) ? weight : 0f;
        }

        float total = 0f;
        for (int pixel = -WidestRadius; pixel <= WidestRadius; pixel++)
        {
            for (int cell = 0; cell < cells; cell++)
            {
                total += Weigh(pixel, cell);
                Radius = Math.Abs(Weigh(pixel, cell)) > 1e-6f ? Math.Max(Radius, Math.Abs(pixel)) : Radius;
            }
        }

        // A filter too narrow to reach any sample becomes a box.
        bool isEmpty = Math.Abs(total) < 1e-6f;
        Radius = isEmpty ? 0 : Radius;
        _levels = new float[finestLevel + 1][];
        for (int level = 0; level <= finestLevel; level++)
        {
            _levels[level] = new float[Span << level];
            for (int cell = 0; cell < cells; cell++)
            {
                for (int tap = 0; tap < Span; tap++)
                    _levels[level][(cell >> (finestLevel - level)) * Span + tap] += isEmpty
                        ? 1f / cells
                        : Weigh(tap - Radius, cell) / total;
            }
        }
    }

    /// <summary>How many pixels a sample reaches on each side of its own.</summary>
    public int Radius { get; }

    public int Span => 2 * Radius + 1;

    /// <summary>What a column or row of the grid gives to the pixels from <see cref="Radius"/> before its own to as many after.</summary>
    public ReadOnlySpan<float> Of(int level, int cell) => _levels[level].AsSpan((cell & ((1 << level) - 1)) * Span, Span);
}

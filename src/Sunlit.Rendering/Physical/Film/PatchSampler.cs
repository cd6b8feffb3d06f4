using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Rendering.Physical.Film;

internal delegate void PathSource(ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums);

/// <summary>
/// Adds paths to patches, round by round. Each cell of a patch is a chessboard, whose black pixels go on for as long as its white ones
/// are noisy, and the other way about. A pixel's own luck thus never stops it, which would darken whatever is lit by rare paths.
/// </summary>
/// <param name="capacity">How many patches it takes at once.</param>
internal sealed class PatchSampler(PathSource source, NoiseMeter meter, uint seed, int pictureHeight, int capacity)
{
    private const int Pixels = Patch.Size * Patch.Size;
    private const int CellSize = 8;
    private const int Columns = Patch.Size / CellSize;
    private const int Groups = 2 * Columns * Columns;

    private readonly PixelTask[] _tasks = new PixelTask[capacity * Pixels];
    private readonly PixelSums[] _sums = new PixelSums[capacity * Pixels];
    private readonly int[] _wanted = new int[Groups];
    private readonly (float Variance, int Pixels, int Count)[] _groups = new (float, int, int)[Groups];

    /// <summary>Those of the patch at this place among the ones that are advanced together.</summary>
    public Span<PixelSums> SumsOf(int place, Patch patch) => _sums.AsSpan(place * Pixels, (int)patch.Area.Area);

    /// <summary>Gives the number of paths added. They are the same however often a patch stops at a cap on the way to its goal.</summary>
    public long Advance(ReadOnlySpan<Patch> patches, SampleGoal goal, int cap)
    {
        for (long total = 0; ;)
        {
            long paths = 0;
            Array.Clear(_tasks);
            for (int place = 0; place < patches.Length; place++)
            {
                Survey(patches[place].Area, SumsOf(place, patches[place]), goal.IsAdaptive);
                patches[place].IsFinished = Decide(goal, cap);
                paths += Assign(patches[place], SumsOf(place, patches[place]), _tasks.AsSpan(place * Pixels));
            }

            if (paths == 0)
                return total;
            source(_tasks.AsSpan(0, patches.Length * Pixels), _sums);
            total += paths;
        }
    }

    private static int GroupOf(int x, int y) => 2 * (y % Patch.Size / CellSize * Columns + x % Patch.Size / CellSize) + ((x + y) & 1);

    private void Survey(PixelRect area, ReadOnlySpan<PixelSums> sums, bool measures)
    {
        Array.Clear(_groups);
        for (int y = area.Y, pixel = 0; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++, pixel++)
            {
                ref (float Variance, int Pixels, int Count) group = ref _groups[GroupOf(x, y)];
                group = (group.Variance + (measures ? meter.Variance(sums[pixel]) : 0f), group.Pixels + 1, sums[pixel].Count);
            }
        }
    }

    /// <summary>Sets the counts for the next round, and gives whether the goal is met already.</summary>
    private bool Decide(SampleGoal goal, int cap)
    {
        bool isMet = true;
        for (int group = 0; group < Groups; group += 2)
        {
            int first = Wanted(group, goal), second = Wanted(group + 1, goal);
            isMet &= first == _groups[group].Count && second == _groups[group + 1].Count;
            bool waits = goal.IsAdaptive && Math.Max(first, second) > Math.Max(cap, goal.Least);
            _wanted[group] = waits ? 0 : Math.Min(first, cap);
            _wanted[group + 1] = waits ? 0 : Math.Min(second, cap);
        }

        return isMet;
    }

    private int Wanted(int group, SampleGoal goal)
    {
        int count = _groups[group].Count;
        if (_groups[group].Pixels == 0 || count >= goal.Most)
            return count;
        if (!goal.IsAdaptive)
            return goal.Most;

        (float variance, int pixels, _) = _groups[_groups[group ^ 1].Pixels > 0 ? group ^ 1 : group];
        return count >= goal.Least && NoiseMeter.Suffices(variance / pixels, count, goal.Noise) ? count : goal.After(count);
    }

    private long Assign(Patch patch, ReadOnlySpan<PixelSums> sums, Span<PixelTask> tasks)
    {
        PixelRect area = patch.Area;
        long paths = 0;
        for (int y = area.Y, pixel = 0; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++, pixel++)
            {
                int first = sums[pixel].Count, count = _wanted[GroupOf(x, y)] - first;
                if (count <= 0)
                    continue;

                uint own = Sequence.Hash(Sequence.Hash(seed, (uint)x), (uint)y);
                tasks[pixel] = new PixelTask(x + 0.5f, pictureHeight - (y + 0.5f), own, first, count);
                paths += count;
            }
        }

        patch.HasNews |= paths > 0;
        return paths;
    }
}

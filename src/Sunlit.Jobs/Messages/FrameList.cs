using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Jobs.Messages;

/// <summary>Frame numbers in a message.</summary>
internal static class FrameList
{
    private const int MostRuns = 20;

    /// <summary>Gives "frame 3" or "frames 3, 7 to 12".</summary>
    /// <param name="frames">In rising order.</param>
    public static string Describe(IReadOnlyList<int> frames)
    {
        var runs = new List<string>();
        for (int start = 0, end; start < frames.Count; start = end + 1)
        {
            if (runs.Count == MostRuns)
            {
                runs.Add($"and {Whole(frames.Count - start)} more");
                break;
            }
            end = start;
            while (end + 1 < frames.Count && frames[end + 1] == frames[end] + 1)
                end++;
            runs.Add(end == start ? Whole(frames[start]) : $"{Whole(frames[start])} to {Whole(frames[end])}");
        }
        return $"{(frames.Count == 1 ? "frame" : "frames")} {string.Join(", ", runs)}";
    }
}

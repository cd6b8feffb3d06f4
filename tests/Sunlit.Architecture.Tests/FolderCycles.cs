namespace Sunlit.Architecture.Tests;

/// <summary>
/// Within any folder, its subfolders and its own files must be in an order in which none uses a later one. Only files that lie side
/// by side may use each other.
/// </summary>
internal static class FolderCycles
{
    private const int MostUsesShown = 6;

    /// <summary>Describes the shortest cycle through each folder that is in one.</summary>
    public static IEnumerable<string> In(IEnumerable<Use> uses)
    {
        ILookup<string, IGrouping<(string From, string To), Use>> steps = uses.GroupBy(PartWays).ToLookup(step => step.Key.From);
        HashSet<string> told = [];
        foreach (string folder in steps.Select(from => from.Key).Where(part => part.EndsWith('/')).Order(StringComparer.Ordinal))
        {
            if (ShortestCycle(folder, steps) is { } cycle && told.Add(string.Join(' ', cycle.Select(step => step.Key.From).Order())))
                yield return string.Concat(cycle.Select(Describe));
        }
    }

    /// <summary>The two entries of the deepest folder that holds both files. A subfolder's name ends in a slash.</summary>
    private static (string From, string To) PartWays(Use use)
    {
        int shared = use.From.AsSpan(0, use.From.AsSpan().CommonPrefixLength(use.To)).LastIndexOf('/') + 1;
        string Entry(string path) => path.IndexOf('/', shared) is >= 0 and var slash ? path[..(slash + 1)] : path;
        return (Entry(use.From), Entry(use.To));
    }

    private static IGrouping<(string From, string To), Use>[]? ShortestCycle(
        string folder, ILookup<string, IGrouping<(string From, string To), Use>> steps)
    {
        HashSet<string> reached = [];
        Queue<IGrouping<(string From, string To), Use>[]> ways = new([[]]);
        while (ways.TryDequeue(out IGrouping<(string From, string To), Use>[]? way))
        {
            string end = way.Length == 0 ? folder : way[^1].Key.To;
            if (end == folder && way.Length > 0)
                return way;
            foreach (IGrouping<(string From, string To), Use> step in steps[end].Where(step => reached.Add(step.Key.To)))
                ways.Enqueue([.. way, step]);
        }
        return null;
    }

    private static string Describe(IGrouping<(string From, string To), Use> step)
    {
        IEnumerable<string> shown = step.Take(MostUsesShown)
            .Select(use => $"{Path.GetFileNameWithoutExtension(use.From)} > {Path.GetFileNameWithoutExtension(use.To)}");
        return $"\n  {step.Key.From} uses {step.Key.To} ({step.Count()}): {string.Join(", ", shown)}";
    }
}

using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Jobs;

/// <summary>Several scenes in one run, each with its own name in place of <c>{name}</c> in the outputs.</summary>
internal static class SceneList
{
    /// <summary>Windows' shells leave a pattern such as <c>*.glb</c> to the program.</summary>
    public static string[] Expand(string[] operands) => [.. operands.SelectMany(Matches).Distinct()];

    /// <summary>A scene that fails is reported, and the rest go on. The status is the worst of them.</summary>
    public static ExitStatus Run(Job job, string[] scenes)
    {
        if (scenes.Length == 1)
            return RunOne(job, scenes[0]);
        CheckNames(job, scenes);
        ExitStatus worst = ExitStatus.Success;
        var failed = new List<string>();
        foreach (string scene in scenes)
        {
            ExitStatus status = Attempt(job, scene);
            if (status == ExitStatus.Interrupted)
                return status;
            if (status != ExitStatus.Success)
                failed.Add(scene);
            worst = status > worst ? status : worst;
        }
        if (failed.Count > 0)
            job.Log.Error($"{Wording.Whole(failed.Count)} of {Wording.Count(scenes.Length, "scene")} failed: {string.Join(", ", failed)}");
        return worst;
    }

    private static IEnumerable<string> Matches(string operand)
    {
        string folder = Path.GetDirectoryName(operand) ?? "", pattern = Path.GetFileName(operand);
        if (pattern.AsSpan().IndexOfAny('*', '?') < 0 || File.Exists(operand) || !Directory.Exists(Path.Combine(".", folder)))
            return [operand];
        IEnumerable<string> files = Directory.EnumerateFiles(Path.Combine(".", folder), pattern);
        return files.Select(file => Path.Combine(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal).DefaultIfEmpty(operand);
    }

    private static void CheckNames(Job job, string[] scenes)
    {
        if (!job.MakesShots || job.Bakes)
            throw new UsageException($"expected one scene, but found '{string.Join("', '", scenes)}'");
        if (!job.Output.IsNamed)
            job.Output.Add(OutputRequest.NameMark + ".png");
        if (job.Output.Paths.FirstOrDefault(path => !path.Contains(OutputRequest.NameMark, StringComparison.Ordinal)) is { } shared)
        {
            throw new UsageException(
                $"expected one scene, since all {Wording.Whole(scenes.Length)} would be written to '{shared}'; put {{name}} in that name");
        }

        // Some file systems ignore case.
        if (scenes.GroupBy(OutputRequest.NameOf, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw new UsageException($"'{string.Join("' and '", twins)}' have one name, so their pictures would replace each other");
    }

    private static ExitStatus Attempt(Job job, string scene)
    {
        try
        {
            return RunOne(job, scene);
        }
        catch (Exception failure)
        {
            return Failures.Report(failure, job.Log);
        }
    }

    private static ExitStatus RunOne(Job job, string scene)
    {
        job.NameOutputsAfter(scene);
        foreach (string path in job.Output.Paths.Except(job.Output.Patterns))
            CreateFolder(path);
        return job.Action(job, scene);
    }

    private static void CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(path, failure);
        }
    }
}

using System.Text;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Farm;
using Sunlit.Jobs.Messages;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit farm -- ARGUMENTS…</c> Scheduling and retries are Slurm's; this only says what there is to do.</summary>
internal sealed class FarmCommand(Session session)
    : Verb("farm", "-- ARGUMENTS...", "Shares a render's frames or regions out over a Slurm cluster.", session)
{
    private const int MostTiles = 4096;

    private readonly List<string> _sbatchOptions = [];
    private int _tiles = 1;
    private int _mostTasks = int.MaxValue;
    private int? _atOnce;
    private bool _isDryRun;
    private bool _waits;
    private bool _merges;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Submitting the render that ARGUMENTS describe",
            new Flag<int>("--tiles", Whole("N", 1, MostTiles), "Cuts each picture into N regions, a task each.", count => _tiles = count),
            new Flag<int>("--max-tasks", Whole("N", 1), "Submits at most N tasks, which share the work.", count => _mostTasks = count),
            new Flag<int>("--throttle", Whole("N", 1), "Lets at most N tasks run at once.", count => _atOnce = count),
            new Flag<string[][]>("--sbatch", Repeated(Text("OPTION").Select(SplitOption)),
                "Passes an option on to sbatch, such as --partition=long. May be repeated.",
                options => Array.ForEach(options, _sbatchOptions.AddRange)),
            new Flag("--dry-run", "Prints the script and submits nothing.", () => _isDryRun = true),
            new Flag("--wait", "Waits for the jobs, and ends with status 0 only if nothing is missing.", () => _waits = true),
            new Flag("--merge", "Submits nothing, and joins what is rendered. The dependent job runs this.", () => _merges = true)),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        if (operands.Length == 0)
            throw new UsageException("no render is named; give its flags and scene after --");
        if (_merges && (_isDryRun || _waits))
            throw new UsageException("--merge submits nothing, so --dry-run and --wait cannot be given with it");
        using var plan = new FarmPlan(new RenderArguments(operands, NewRender), _tiles);
        if (_merges)
            return Join(plan);

        int limit = Slurm.ArrayLimit(), room = Slurm.RoomInQueue() - (plan.NeedsMerge ? 1 : 0);
        List<List<string[]>> tasks = plan.Tasks(Math.Clamp(Math.Min(limit, room), 1, _mostTasks));
        if (tasks.Count == 0)
        {
            Session.Log.Information("Everything is rendered already, so there is nothing to submit.");
            return _isDryRun ? ExitStatus.Success : Join(plan);
        }

        string path = Path.GetFullPath(Path.Combine(plan.Folder, plan.Name + ".sh"));
        string throttle = _atOnce is { } count ? "%" + Wording.Whole(count) : "";
        string[] array = limit > 0 ? [$"--array=0-{Wording.Whole(tasks.Count - 1)}{throttle}"] : [];
        string[] render = Sbatch(plan, "sunlit", limit > 0 ? "%A_%a" : "%j", [.. array, path]);
        string[] Merge(SlurmJob job) =>
            Sbatch(plan, "sunlit-merge", "%j", [.. job.OnItsCluster, $"--dependency=afterany:{job.Number}", path, FarmScript.MergeWord]);
        string script = FarmScript.Write(plan, tasks, plan.NeedsMerge ? [render, Merge(new SlurmJob("JOB"))] : [render]);
        if (_isDryRun)
        {
            Session.Output.Write(script);
            return ExitStatus.Success;
        }

        Receipt.CreateFolderFor(path);
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(script)));
        List<SlurmJob> jobs = [Submit(render, Wording.Count(tasks.Count, "task"))];
        if (plan.NeedsMerge)
            jobs.Add(Submit(Merge(jobs[0]), "the merge"));
        if (!_waits)
            return ExitStatus.Success;
        Slurm.Wait(jobs);

        // Merging again finds nothing to do if the job did it, and otherwise brings its error here.
        return Join(plan);
    }

    private static ExitStatus Join(FarmPlan plan) => FarmMerge.Run(plan) ? ExitStatus.Success : ExitStatus.BadInput;

    /// <summary>An option and its value may come as one word, as in <c>"-p long"</c>.</summary>
    private static string[] SplitOption(string option)
    {
        if (option.StartsWith("--array", StringComparison.Ordinal) || option.StartsWith("-a", StringComparison.Ordinal))
            throw new UsageException("the array is for sunlit farm to choose; see --max-tasks and --throttle");
        int end = option.IndexOfAny([' ', '=']);
        bool isTwoWords = option[0] == '-' && end > 0 && option[end] == ' ';
        return isTwoWords ? [option[..end], option[end..].TrimStart()] : [option];
    }

    /// <summary>The user's options come after ours, and so win over them.</summary>
    private string[] Sbatch(FarmPlan plan, string name, string number, string[] rest)
    {
        // In a log's name % is Slurm's, unless there is a backslash, which makes it replace nothing and is itself dropped.
        string stem = Path.GetFullPath(Path.Combine(plan.Folder, plan.Name));
        string log = stem.Contains('\\', StringComparison.Ordinal)
            ? $"{stem.Replace(@"\", @"\\", StringComparison.Ordinal)}.log"
            : $"{stem.Replace("%", "%%", StringComparison.Ordinal)}.{number}.log";
        string[] ours = ["--parsable", "--requeue", "--open-mode=append", $"--job-name={name}", $"--output={log}"];
        return ["sbatch", .. ours, .. _sbatchOptions, .. rest];
    }

    private SlurmJob Submit(string[] command, string what)
    {
        SlurmJob job = Slurm.Submit(command, Session.Log.Warning);
        Session.Output.WriteLine($"Submitted job {job.Number}: {what}");
        return job;
    }

    private (Verb, Job) NewRender()
    {
        var render = new RenderCommand(Session);
        return (render, render.Job);
    }
}

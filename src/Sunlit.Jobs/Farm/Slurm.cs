using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Sunlit.Jobs.Farm;

/// <param name="Cluster">Null for the local one.</param>
internal sealed record SlurmJob(string Number, string? Cluster = null)
{
    public string[] OnItsCluster => Cluster is null ? [] : ["--clusters=" + Cluster];
}

/// <summary>Slurm's own commands, as the PATH finds them. No shell comes between, so every word stays a word.</summary>
internal static class Slurm
{
    private const int UsualArraySize = 1001;

    // Each task counts against MaxJobCount, which is 10,000 unless it is set, and has a line in a script of at most 4 MB.
    private const int LargestArray = 5000;

    private const int MostFailedPolls = 10;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>The most tasks that one job array may have, which is 0 if arrays are turned off.</summary>
    public static int ArrayLimit()
    {
        Reply reply = Run(["scontrol", "show", "config"]);
        return ArrayLimit(reply.Succeeded ? reply.Output : "");
    }

    public static int ArrayLimit(string configuration)
    {
        string[] words = configuration.Split([' ', '\t', '\r', '\n', '=', ','], StringSplitOptions.RemoveEmptyEntries);
        int? Setting(string name) =>
            Array.IndexOf(words, name) is >= 0 and int index
            && int.TryParse(words.ElementAtOrDefault(index + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int value)
                ? value
                : null;

        int size = Math.Min(Setting("MaxArraySize") ?? UsualArraySize, Setting("max_array_tasks") ?? LargestArray);
        return Math.Min(size, LargestArray);
    }

    /// <summary>
    /// How many more jobs and tasks this user's <c>MaxSubmitJobs</c> allows. A site with no accounting has no such limit.
    /// </summary>
    public static int RoomInQueue()
    {
        string user = Environment.UserName;
        Reply limits = Run(["sacctmgr", "--noheader", "--parsable2", "show", "associations", "user=" + user, "format=MaxSubmitJobs"]);
        int least = limits.Lines.Select(line => int.TryParse(line, CultureInfo.InvariantCulture, out int limit) ? limit : int.MaxValue)
            .Append(int.MaxValue).Min();
        return least == int.MaxValue
            ? least
            : least - Run(["squeue", "--noheader", "--array", "--format=%i", "--user=" + user]).Lines.Length;
    }

    /// <param name="command">An sbatch command line with <c>--parsable</c>.</param>
    /// <exception cref="IOException">The job was not accepted.</exception>
    public static SlurmJob Submit(string[] command, Action<string> warn)
    {
        Reply reply = Run(command);

        // A site's filter may print lines of its own first, and the cluster's name may follow the number.
        string[] fields = reply.Output.Trim().Split('\n')[^1].Split(';');
        string number = fields[0].Split(' ')[^1];
        if (!reply.Succeeded || number.Length == 0 || !number.All(char.IsAsciiDigit))
            throw new IOException($"the job was not submitted: {(reply.Error.Length > 0 ? reply.Error : "sbatch gave no job number")}");
        if (reply.Error.Length > 0)
            warn(reply.Error);
        return new SlurmJob(number, fields.ElementAtOrDefault(1));
    }

    /// <summary>Returns when none of the jobs is queued or running. It asks ever less often, to spare the controller.</summary>
    /// <exception cref="IOException">Slurm has stopped answering.</exception>
    public static void Wait(List<SlurmJob> jobs)
    {
        string[] command =
            ["squeue", .. jobs[0].OnItsCluster, "--noheader", "--format=%i", "--jobs=" + string.Join(',', jobs.Select(job => job.Number))];
        int failures = 0;
        for (TimeSpan pause = FirstPause; ; pause = pause < LongestPause ? pause * 1.1 : pause)
        {
            Reply reply = Run(command);

            // Slurm forgets a job some minutes after its end.
            bool isForgotten = reply.Error.Contains("Invalid job id", StringComparison.Ordinal);
            if (reply.Succeeded ? reply.Lines.All(line => line.StartsWith("CLUSTER:", StringComparison.Ordinal)) : isForgotten)
                return;
            failures = reply.Succeeded ? 0 : failures + 1;
            if (failures == MostFailedPolls)
                throw new IOException($"cannot follow the jobs, which are still submitted: {reply.Error}");
            Thread.Sleep(pause);
        }
    }

    private static Reply Run(string[] command)
    {
        // .NET would look in the working folder first, which may hold anybody's files.
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, command[0])))
            .FirstOrDefault(File.Exists);
        if (program is null)
            return new Reply(false, "", $"Slurm's '{command[0]}' is not on the PATH; --dry-run prints the script without it");
        try
        {
            var start = new ProcessStartInfo(program, command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Reply(process.ExitCode == 0, output, error.Result.Trim());
        }
        catch (Win32Exception failure)
        {
            return new Reply(false, "", failure.Message);
        }
    }

    private sealed record Reply(bool Succeeded, string Output, string Error)
    {
        public string[] Lines => Succeeded
            ? Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : [];
    }
}

using System.Text;
using Sunlit.Jobs.Messages;
using static Sunlit.Jobs.Farm.ShellWords;

namespace Sunlit.Jobs.Farm;

/// <summary>Writes the one bash script that every task of a farm runs, and its merge too. Only quoted words come from the user.</summary>
internal static class FarmScript
{
    /// <summary>The script's argument that makes it merge.</summary>
    public const string MergeWord = "merge";

    /// <param name="submissions">The command lines that submit it, for a comment.</param>
    public static string Write(FarmPlan plan, List<List<string[]>> tasks, IEnumerable<string[]> submissions)
    {
        FarmedRender whole = plan.Whole;
        string program = Join(whole.Program);
        string threads = whole.Has("-threads") ? "" : " -threads \"${SLURM_CPUS_ON_NODE:-0}\"";
        string[] tiles = plan.IsTiled ? ["--tiles", Wording.Whole(plan.TilesAsked)] : [];
        var script = new StringBuilder("#!/bin/bash\n# Written by sunlit farm, and submitted as:\n");
        foreach (string[] submission in submissions)
            script.Append("#   ").Append(Join(submission)).Append('\n');
        script.Append(string.Join('\n', [
            $"cd {Quote(Environment.CurrentDirectory)} && mkdir -p -- {Quote(plan.Folder)} || exit 3",
            "",
            "# When Slurm stops a task, the shell must outlive sunlit, which is saving its checkpoint.",
            "status=0",
            "stopped=",
            "trap 'stopped=1 status=130' INT TERM",
            "render() {",
            "    [ -z \"$stopped\" ] || return",
            $"    {program} {Join([.. plan.SharedWords, "--resume"])}{threads} \"$@\" -- {Quote(whole.Scene)} || status=$?",
            "}",
            "",
            "case \"${1:-${SLURM_ARRAY_TASK_ID:-0}}\" in\n"]));
        for (int task = 0; task < tasks.Count; task++)
        {
            IEnumerable<string> runs = tasks[task].Select(words => Join(["render", .. words]));
            script.Append("    ").Append(Wording.Whole(task)).Append(") ").AppendJoin("; ", runs).Append(" ;;\n");
        }
        if (plan.NeedsMerge)
        {
            string words = Join(["farm", "--merge", .. tiles, "--", .. whole.FlagsExcept(), "--", whole.Scene]);
            script.Append($"    {MergeWord}) exec ").Append(program).Append(' ').Append(words).Append(" ;;\n");
        }
        return script.Append("    *) echo 'error: there is no such task' >&2; exit 2 ;;\nesac\nexit \"$status\"\n").ToString();
    }
}

using System.CommandLine;
using Sunlit.Bench;
using Sunlit.Bench.Rows;

var names = new Argument<string[]>("ROWS") { Description = "The rows to measure; all by default." };
names.AcceptOnlyFromAmong([.. Suite.Rows.Select(row => row.Name)]);
var skip = new Option<string[]>("--skip") { Description = "A row to leave out. It can be repeated.", HelpName = "ROW" };
skip.AcceptOnlyFromAmong([.. Suite.Rows.Select(row => row.Name)]);
var sunlit = new Option<FileInfo>("--sunlit") { Description = "A published sunlit to time, in place of a fresh one.", HelpName = "PATH" };
var examples = new Option<DirectoryInfo>("--examples") { Description = "Sunflow's example scenes, for the race.", HelpName = "DIR" };
var models = new Option<DirectoryInfo>("--models") { Description = "Other glTF scenes for the physical engine.", HelpName = "DIR" };
var keep = new Option<DirectoryInfo>("--keep") { Description = "Where to keep the generated scenes and the pictures.", HelpName = "DIR" };
var quick = new Option<bool>("--quick") { Description = "Tiny sizes, to see that everything runs." };

var command = new RootCommand("Measures Sunlit against its targets and prints a Markdown table.")
{
    names, skip, sunlit.AcceptExistingOnly(), examples.AcceptExistingOnly(), models.AcceptExistingOnly(), keep, quick,
};
command.SetAction(given =>
{
    string[] chosen = given.GetValue(names) ?? [];
    string[] skipped = given.GetValue(skip) ?? [];
    bool IsWanted(IRow row) => (chosen.Length == 0 || chosen.Contains(row.Name)) && !skipped.Contains(row.Name);
    try
    {
        using var bench = new Workbench(given.GetValue(sunlit)?.FullName, given.GetValue(keep)?.FullName)
        {
            Sizes = given.GetValue(quick) ? Sizes.Quick : Sizes.Full,
            Models = given.GetValue(models)?.FullName,
            Examples = given.GetValue(examples)?.FullName,
        };
        return Suite.Run(bench, IsWanted, Console.Out) ? 0 : 1;
    }
    catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"error: {failure.Message}");
        return 1;
    }
});

ParseResult parsed = command.Parse(args);
int status = parsed.Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
return parsed.Errors.Count > 0 ? 2 : status;

using System.CommandLine.Completions;
using System.CommandLine.Parsing;
using Sunlit.Cli.Parsing;

namespace Sunlit.Cli.Commands;

/// <summary>Each script only hands the line back to <c>--line</c>, and offers files where that gives nothing, so none goes stale.</summary>
internal sealed class CompletionCommand(Session session, Func<Verb> commands)
    : Verb("completion", "SHELL", "Prints the script that completes flags in bash, zsh, fish or powershell.", session)
{
    private const string Bash = """
        _sunlit() {
            local word
            COMPREPLY=()
            while IFS= read -r word; do COMPREPLY+=("$word"); done < <(sunlit completion --line "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
        }
        complete -o default -o filenames -F _sunlit sunlit
        """;

    private const string Zsh = """
        _sunlit() {
            local -a found
            found=(${(f)"$(sunlit completion --line "${(j: :)words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
            if (( $#found )); then compadd -f -- $found; else _files; fi
        }
        compdef _sunlit sunlit
        """;

    private const string Fish = """
        complete -c sunlit -a '(sunlit completion --line (commandline -cp | string collect) 2>/dev/null)'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName sunlit -ScriptBlock {
            param($word, $command, $cursor)
            $length = $cursor - $command.Extent.StartOffset
            sunlit completion --line $command.Extent.Text.PadRight($length).Substring(0, $length) | ForEach-Object {
                $escaped = [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_)
                if ($_ -match '^[\w.-]+$') { $_ } else { "'$escaped'" }
            }
        }
        """;

    private string? _line;

    private static string[] Shells => ["bash", "zsh", "fish", "powershell"];

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Completing",
            new Flag<string>("--line", Text("TEXT"), "Prints what the last word of this command line may become.", line => _line = line)),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands, _line is null ? ["shell"] : []);
        foreach (string line in _line is null ? [ScriptFor(operands[0])] : Complete(_line))
            Session.Output.WriteLine(line);
        return ExitStatus.Success;
    }

    private static string ScriptFor(string shell) => OneOf(shell, Shells) switch
    {
        "bash" => Bash,
        "zsh" => Zsh,
        "fish" => Fish,
        _ => PowerShell,
    };

    private IEnumerable<string> Complete(string line)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(line).Skip(1), .. line.EndsWith(' ') ? [""] : Array.Empty<string>()];
        if (words is not [.. var before, var last])
            return [];
        Verb verb = commands().Named(before.FirstOrDefault()).WithFlags();
        return Candidates(verb, before, last).Where(word => word.StartsWith(last, StringComparison.Ordinal)).Order(StringComparer.Ordinal);
    }

    private static IEnumerable<string> Candidates(Verb verb, string[] before, string last)
    {
        bool isFlag = last.StartsWith('-'), hasTwoDashes = last.StartsWith("--", StringComparison.Ordinal);
        if (before.Length > 0 && verb.Find(before[^1]) is { Form.Names.Length: > 0 } flag && (flag.Form.Default is null || !isFlag))
            return flag.Form.Suggestions is null ? [] : flag.Option.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
        if (isFlag)
            return verb.Options.SelectMany(option => option.Aliases.Where(_ => hasTwoDashes).Append(option.Name));
        if (verb is CompletionCommand)
            return Shells;

        // The shell offers files only where nothing else is offered, and a command's name must not hide them.
        string[] names = before.Length > 0 ? [] : [.. verb.Subcommands.Select(command => command.Name)];
        IEnumerable<string> files = Directory.EnumerateFileSystemEntries(".").Select(entry => Path.GetFileName(entry));
        return names.Any(name => name.StartsWith(last, StringComparison.Ordinal)) ? names.Union(files.Where(name => name[0] != '.')) : [];
    }
}

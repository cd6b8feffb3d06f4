using Sunlit.Cli.Parsing;

namespace Sunlit.Cli.Commands;

internal sealed class HelpCommand(Session session, Func<Verb> commands)
    : Verb("help", "[COMMAND]", "Shows a few examples, or a command's flags.", session)
{
    protected override IEnumerable<FlagGroup> DeclareFlags() => [];

    protected override ExitStatus Run(string[] operands)
    {
        if (operands.Length == 0)
        {
            Session.Output.WriteLine(HelpPage.Welcome);
            return ExitStatus.Success;
        }
        Expect(operands, "command");
        Verb root = commands();
        HelpPage.Write(Session.Output, root.Named(OneOf(operands[0], [.. root.Subcommands.Select(command => command.Name)])).WithFlags());
        return ExitStatus.Success;
    }
}

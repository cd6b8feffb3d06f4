using System.CommandLine;

namespace Sunlit.Cli.Parsing;

/// <summary>Writes the help from the very flags that are parsed, so that it cannot drift from them.</summary>
internal static class HelpPage
{
    public const string Welcome = Examples + "\n\n'sunlit --help' lists the flags and the commands.";

    private const string Examples = """
        Examples:
          sunlit -o chair.png chair.glb                        a model, framed and lit for you
          sunlit --transparent -o 'shots/{name}.png' *.glb     a cut-out of each, with its shadow
          sunlit -anim 1 72 --turntable -o spin.mp4 chair.glb  once round it
          sunlit -o room.png room.sc                           a Sunflow scene
          sunlit --quality draft --resolution 320x240 room.sc  a quick look, in output.png
          sunlit check room.sc                                 all that is wrong with it
        """;

    private const int Width = 110;
    private const int TextColumn = 30;

    public static string PathOf(Verb verb) => verb.Parents.Any() ? $"sunlit {verb.Name}" : "sunlit";

    public static void Write(TextWriter output, Verb verb)
    {
        if (!verb.Parents.Any())
            output.WriteLine(Examples + Environment.NewLine);
        output.WriteLine(verb.Description);
        output.WriteLine();
        output.WriteLine($"Usage: {PathOf(verb)} [FLAGS] {verb.Operands}".TrimEnd());
        if (verb.Subcommands.Count > 0)
        {
            output.WriteLine("       sunlit COMMAND --help");
            output.WriteLine("Sunflow's flags have one dash, and may be given two: -threads or --threads.");
            WriteHeading(output, "Commands");
            foreach (Command command in verb.Subcommands)
                WriteEntry(output, command.Name, command.Description!);
        }
        foreach (IGrouping<string, FlagGroup> section in verb.Groups.GroupBy(group => group.Title))
        {
            WriteHeading(output, section.Key);
            foreach (Flag flag in section.SelectMany(group => group.Flags))
                WriteEntry(output, flag.Usage, flag.Option.Description!);
        }
        WriteEntry(output, "-h, -help, --help", "Shows this help.");
        WriteEntry(output, "--version", "Shows the version.");
        WriteHeading(output, "Exit status");
        output.WriteLine("  0 done, 1 bad or missing input, 2 bad command line, 3 cannot write, 4 a comparison failed, 130 interrupted");
    }

    private static void WriteHeading(TextWriter output, string title)
    {
        output.WriteLine();
        output.WriteLine(title + ":");
    }

    private static void WriteEntry(TextWriter output, string term, string text)
    {
        string line = $"  {term} ".PadRight(TextColumn - 1);
        foreach (string word in text.Split(' '))
        {
            if (line.Length + 1 + word.Length > Width)
            {
                output.WriteLine(line);
                line = new string(' ', TextColumn - 1);
            }
            line += " " + word;
        }
        output.WriteLine(line);
    }
}

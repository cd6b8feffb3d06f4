namespace Sunlit.Cli.Parsing;

/// <summary>Writes the help from the very flags that are parsed, so that it cannot drift from them.</summary>
internal static class HelpPage
{
    private const int Width = 110;
    private const int TextColumn = 30;

    public static void Write(TextWriter output, Verb verb, Subcommand? subcommand, FlagGroup[] groups)
    {
        output.WriteLine(subcommand?.Summary ?? "Renders a Sunflow scene (.sc, .sca, .scb) or a model (.obj, .stl, .ply, .gltf, .glb).");
        output.WriteLine();
        output.WriteLine($"Usage: sunlit {(subcommand is null ? "" : subcommand.Name + " ")}[FLAGS] {verb.Operands}".TrimEnd());
        if (subcommand is null)
        {
            output.WriteLine("       sunlit COMMAND --help");
            WriteHeading(output, "Commands");
            foreach (Subcommand other in Application.Subcommands)
                WriteEntry(output, other.Name, other.Summary);
        }
        foreach (IGrouping<string, FlagGroup> section in groups.GroupBy(group => group.Title))
        {
            WriteHeading(output, section.Key);
            foreach (Flag flag in section.SelectMany(group => group.Flags))
                WriteEntry(output, string.Join(", ", [.. flag.Aliases.Order(StringComparer.Ordinal), flag.Usage]), flag.Description!);
        }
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

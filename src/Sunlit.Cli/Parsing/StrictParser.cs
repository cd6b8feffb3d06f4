using System.CommandLine;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Parsing;

/// <summary>What Sunflow's flags need beyond System.CommandLine: values that may be left out, and nothing doubtful let through.</summary>
internal static class StrictParser
{
    private const string EndOfFlags = "--";

    /// <param name="verb">The root, or the subcommand that the first word names.</param>
    public static ParseResult Parse(Command root, Verb verb, string[] words)
    {
        // Sunflow's flags are words after one dash, not bundles of letters; and a scene's name may start with @.
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult result = root.Parse(WrittenInFull(verb, words), configuration);
        if (result.Action is Verb.Show)
            return result;
        if (result.CommandResult.Command != verb)
            throw new UsageException($"'{result.CommandResult.Command.Name}' is a command, and must come before the flags");

        // To the parser an unknown flag is one more file name. After "--" it really is.
        int literal = words.Contains(EndOfFlags) ? words.Length - Array.IndexOf(words, EndOfFlags) - 1 : 0;
        if (verb.OperandsOf(result).SkipLast(literal).FirstOrDefault(word => word.StartsWith('-')) is { } unknown)
            throw UnknownFlag(verb, unknown.Split('=')[0]);
        CheckFlags(verb, result, words);
        return result.Errors.Count > 0 ? throw new UsageException(result.Errors[0].Message.TrimEnd('.')) : result;
    }

    /// <summary>Writes in the values that were left out, so that the scene is not taken for one, and parts those that are joined.</summary>
    private static List<string> WrittenInFull(Verb verb, string[] words)
    {
        var full = new List<string>();
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i] == EndOfFlags)
                return [.. full, .. words[i..]];
            string[] halves = words[i].Split('=', 2);
            ValueForm? form = verb.Find(halves[0])?.Form;
            if (form?.Joint is { } joint && (halves.Length > 1 || i + 1 < words.Length))
            {
                full.AddRange([halves[0], .. (halves.Length > 1 ? halves[1] : words[++i]).Split(joint, form.Names.Length)]);
                continue;
            }
            full.Add(words[i]);
            if (form?.Default is { } fallback && halves.Length == 1 && (i + 1 == words.Length || !form.Recognises!(words[i + 1])))
                full.Add(fallback);
        }
        return full;
    }

    private static void CheckFlags(Verb verb, ParseResult result, string[] words)
    {
        var earlier = new List<Flag>();
        foreach (Flag flag in verb.Flags)
        {
            if (flag.FindIn(result) is not { } given)
                continue;
            string[] names = flag.Form.Names;
            if (names.Length == 0 && Array.Exists(words, word => word.Split('=') is [var name, _, ..] && flag.IsCalled(name)))
                throw new UsageException($"{flag.Name} takes no value");
            if (given.IdentifierTokenCount > 1 && !flag.Form.Repeats)
                throw new UsageException($"{flag.Name} is given more than once");
            if (given.Tokens.Count < names.Length * Math.Max(1, given.IdentifierTokenCount))
                throw new UsageException($"{flag.Usage}: {names[given.Tokens.Count % names.Length]} is missing");
            if (flag.Decides is not null && earlier.Find(other => other.Decides == flag.Decides) is { } rival)
                throw new UsageException($"{rival.Name} and {flag.Name} both choose {flag.Decides}; give one of them");
            earlier.Add(flag);
        }
    }

    private static UsageException UnknownFlag(Verb verb, string name)
    {
        string[] names = [.. verb.Options.Select(option => option.Name)];

        // What other programs call ours is no misspelling.
        string meant = name.TrimStart('-') switch
        {
            "output" or "out" => "o",
            "width" or "height" or "size" => "resolution",
            "gpu" or "cpu" => "device",
            "quiet" or "verbose" => "v",
            "V" => "version",
            var same => same,
        };
        string? nearest = Array.Find(names, known => known.TrimStart('-') == meant) ?? Spelling.Nearest(name, names);
        return new UsageException($"unknown flag '{name}'{(nearest is null ? "" : $"; did you mean '{nearest}'?")}");
    }
}

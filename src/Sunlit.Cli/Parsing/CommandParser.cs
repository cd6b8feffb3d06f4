using System.CommandLine;
using Sunlit.Cli.Reporting;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Parsing;

/// <summary>Parses a verb's command line, refuses whatever is doubtful, and applies the flags.</summary>
internal sealed class CommandParser
{
    private const string EndOfFlags = "--";

    private readonly Verb _verb;
    private readonly Subcommand? _subcommand;
    private readonly Session _session;
    private readonly Flag _help;
    private readonly Flag _version;
    private readonly Flag _verbosity;
    private readonly List<Flag> _flags = [];

    public CommandParser(Verb verb, Subcommand? subcommand, Session session)
    {
        _verb = verb;
        _subcommand = subcommand;
        _session = session;
        const string levels = "What to say: 0 or 1 errors, 2 warnings too, 3 progress too (the default), 4 details.";
        _verbosity = new Flag("-v", "LEVEL", levels, values => session.Log.Verbosity = values.Whole(0, 0, MessageLog.MostVerbose));
        _help = new Flag("--help", "Shows this help.", ShowHelp) { Aliases = { "-help", "-h" } };
        _version = new Flag("--version", "Shows the version.", ShowVersion);
        Groups = [.. verb.DeclareFlags(), new FlagGroup("General", _verbosity, _help, _version)];
        foreach (FlagGroup group in Groups)
            _flags.AddRange(group.Flags);
    }

    public FlagGroup[] Groups { get; }

    /// <summary>Gives the words that are not flags, or null if help or the version was all that was wanted.</summary>
    public string[]? Apply(string[] arguments)
    {
        var operands = new Argument<string[]>("operands") { Arity = ArgumentArity.ZeroOrMore, CustomParser = Flag.WordsOf };

        // The parser takes a first word that equals the command's name for the command, so the name is one that no file has.
        var command = new Command("<sunlit>") { operands };
        foreach (Flag flag in _flags)
            command.Add(flag);

        // Sunflow's flags are words after one dash, not bundles of letters; and a scene's name may start with @.
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult result = command.Parse(WithOptionalValues(arguments), configuration);
        if (ApplyIfGiven(_help, result) || ApplyIfGiven(_version, result))
            return null;

        string[] words = Flag.WordsOf(result.GetResult(operands));
        Refuse(result, arguments, words);
        ApplyIfGiven(_verbosity, result);
        foreach (Flag flag in _flags)
        {
            if (flag != _verbosity)
                ApplyIfGiven(flag, result);
        }
        foreach (FlagGroup group in Groups)
            group.Then?.Invoke();
        return words;
    }

    private static bool ApplyIfGiven(Flag flag, ParseResult result)
    {
        if (result.GetResult(flag) is not { } given)
            return false;
        string[] words = Flag.WordsOf(given);
        flag.Given = words;
        if (flag.Repeats)
        {
            foreach (string word in words)
                flag.Apply(new FlagValues(flag, [word]));
        }
        else
        {
            flag.Apply(new FlagValues(flag, words));
        }
        return true;
    }

    /// <summary>Writes in the values that were left out, so that the parser does not take the scene for one.</summary>
    private List<string> WithOptionalValues(string[] arguments)
    {
        var complete = new List<string>();
        bool amongFlags = true;
        for (int i = 0; i < arguments.Length; i++)
        {
            string word = arguments[i];
            complete.Add(word);
            amongFlags &= word != EndOfFlags;
            OptionalValue? optional = amongFlags ? _flags.Find(flag => flag.Name == word)?.Optional : null;
            if (optional is not null && (i + 1 == arguments.Length || !optional.Recognises(arguments[i + 1])))
                complete.Add(optional.Default);
        }
        return complete;
    }

    private void Refuse(ParseResult result, string[] arguments, string[] operands)
    {
        // To the parser an unknown flag is one more file name. After "--" it really is.
        int end = Array.IndexOf(arguments, EndOfFlags);
        int literal = end < 0 ? 0 : arguments.Length - end - 1;
        for (int i = 0; i < operands.Length - literal; i++)
        {
            if (operands[i].StartsWith('-'))
                throw UnknownFlag(operands[i]);
        }

        var deciders = new List<Flag>();
        foreach (Flag flag in _flags)
        {
            if (result.GetResult(flag) is not { } given)
                continue;
            if (flag.ValueNames.Length == 0 && Array.Exists(arguments, word => word.StartsWith(flag.Name + "=", StringComparison.Ordinal)))
                throw new UsageException($"{flag.Name} takes no value");
            if (given.IdentifierTokenCount > 1 && !flag.Repeats)
                throw new UsageException($"{flag.Name} is given more than once");
            if (given.Tokens.Count < flag.ValueNames.Length * Math.Max(1, given.IdentifierTokenCount))
                throw new UsageException($"{flag.Usage}: {flag.ValueNames[given.Tokens.Count % flag.ValueNames.Length]} is missing");
            if (flag.Decides is null)
                continue;
            if (deciders.Find(earlier => earlier.Decides == flag.Decides) is { } rival)
                throw new UsageException($"{rival.Name} and {flag.Name} both choose {flag.Decides}; give one of them");
            deciders.Add(flag);
        }
        if (result.Errors.Count > 0)
            throw new UsageException(result.Errors[0].Message.TrimEnd('.'));
    }

    private UsageException UnknownFlag(string word)
    {
        string name = word.Split('=')[0];
        string[] names = [.. _flags.Select(flag => flag.Name)];
        string? nearest = Array.Find(names, known => known.TrimStart('-') == name.TrimStart('-')) ?? Spelling.Nearest(name, names);
        return new UsageException($"unknown flag '{name}'{(nearest is null ? "" : $"; did you mean '{nearest}'?")}");
    }

    private void ShowHelp() => HelpPage.Write(_session.Output, _verb, _subcommand, Groups);

    private void ShowVersion() => _session.Output.WriteLine($"sunlit {typeof(CommandParser).Assembly.GetName().Version!.ToString(3)}");
}

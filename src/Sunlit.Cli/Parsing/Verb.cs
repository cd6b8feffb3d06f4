using System.CommandLine;
using System.CommandLine.Invocation;
using Sunlit.Cli.Reporting;

namespace Sunlit.Cli.Parsing;

/// <summary>Something that sunlit does. Its flags are applied first, and then it is run with the words that are left.</summary>
/// <param name="operands">What follows the flags in the usage line, such as <c>SCENE</c>.</param>
internal abstract class Verb(string name, string operands, string summary, Session session) : Command(name, summary)
{
    private readonly Argument<string[]> _operands = new("operands") { Arity = ArgumentArity.ZeroOrMore, CustomParser = Flag.WordsOf };

    public string Operands => operands;

    public List<FlagGroup> Groups { get; } = [];

    public List<Flag> Flags { get; } = [];

    protected Session Session => session;

    public Verb Named(string? word) => (Verb?)Subcommands.FirstOrDefault(command => command.Name == word) ?? this;

    public Flag? Find(string word) => Flags.Find(flag => flag.IsCalled(word));

    /// <summary>Only the verb that is named gets its flags, so that a render does not pay for those of the others.</summary>
    /// <param name="words">If these are given, no more groups are declared once every flag among them is known.</param>
    public Verb WithFlags(string[]? words = null)
    {
        const string levels = "What to say: 0 or 1 errors, 2 warnings too, 3 progress too (the default), 4 details.";
        var verbosity = new Flag<int>("-v", Whole("LEVEL", 0, MessageLog.MostVerbose), levels, level => session.Log.Verbosity = level);
        Flags.Add(verbosity);
        foreach (FlagGroup group in DeclareFlags())
        {
            Groups.Add(group);
            Flags.AddRange(group.Flags);
            if (words is not null && Array.TrueForAll(words, word => !word.StartsWith('-') || Find(word) is not null))
                break;
        }
        Groups.Add(new FlagGroup("General", verbosity));
        foreach (Flag flag in Flags)
            Add(flag.Option);

        // The stock help and version options fetch their descriptions from resources, which would slow every start by 5 ms.
        Add(Showing(() => HelpPage.Write(session.Output, this), "--help", "-h", "-help"));
        Add(Showing(ShowVersion, "--version"));
        Add(_operands);
        SetAction(result => (int)Run(Apply(result)));
        return this;
    }

    /// <summary>Applies the flags, and gives the words that are not flags.</summary>
    public virtual string[] Apply(ParseResult result)
    {
        foreach (Flag flag in Flags)
        {
            if (flag.FindIn(result) is { } given)
                flag.Apply(given);
        }
        foreach (FlagGroup group in Groups)
            group.Then?.Invoke();
        return OperandsOf(result);
    }

    public string[] OperandsOf(ParseResult result) => Flag.WordsOf(result.GetResult(_operands));

    /// <summary><c>-v</c>, <c>--help</c> and <c>--version</c> are added to every verb's.</summary>
    protected abstract IEnumerable<FlagGroup> DeclareFlags();

    protected abstract ExitStatus Run(string[] operands);

    /// <summary>Refuses any number of operands but that of <paramref name="names"/>.</summary>
    protected static void Expect(string[] operands, params string[] names)
    {
        if (operands.Length < names.Length)
            throw new UsageException($"no {names[operands.Length]} is named");
        if (operands.Length > names.Length)
        {
            string expected = names.Length == 0 ? "only flags" : string.Join(" and ", names.Select(name => "one " + name));
            throw new UsageException($"expected {expected}, but found '{string.Join("', '", operands)}'");
        }
    }

    private static Option<bool> Showing(Action print, string name, params string[] aliases) =>
        new(name, aliases) { Arity = ArgumentArity.Zero, Action = new Show(print) };

    private void ShowVersion() => session.Output.WriteLine($"sunlit {typeof(Verb).Assembly.GetName().Version!.ToString(3)}");

    /// <summary>Prints something in place of running the verb, whatever else is wrong with the command line.</summary>
    internal sealed class Show(Action print) : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            print();
            return (int)ExitStatus.Success;
        }
    }
}

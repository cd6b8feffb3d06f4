using System.CommandLine;
using System.CommandLine.Parsing;

namespace Sunlit.Cli.Parsing;

/// <summary>
/// One flag: its name, its values, its line of help and what it does. Values stay words until the flag reads them, because each
/// <c>Option&lt;int&gt;</c> or the like would be compiled at every start.
/// </summary>
internal sealed class Flag : Option<string[]>
{
    /// <summary>A flag with no value.</summary>
    public Flag(string name, string description, Action apply)
        : this(name, "", description, _ => apply())
    {
    }

    /// <param name="values">The values' names, with spaces between: <c>W H</c>.</param>
    /// <param name="apply">Called if the flag is given, in the order in which the flags are declared.</param>
    public Flag(string name, string values, string description, Action<FlagValues> apply)
        : base(name)
    {
        Description = description;
        ValueNames = values.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Apply = apply;
        Arity = new ArgumentArity(ValueNames.Length, ValueNames.Length);
        AllowMultipleArgumentsPerToken = ValueNames.Length > 1;
        CustomParser = WordsOf;
    }

    public string[] ValueNames { get; }

    public Action<FlagValues> Apply { get; }

    /// <summary>The values that it was given, once the command line is applied. Null if it was not given.</summary>
    public string[]? Given { get; set; }

    /// <summary>A flag of one value that may be given again. It is applied once for each.</summary>
    public bool Repeats
    {
        get;
        init
        {
            field = value;
            Arity = value ? ArgumentArity.OneOrMore : Arity;
        }
    }

    /// <summary>Flags that decide the same thing, such as <c>the GI engine</c>, cannot be given together.</summary>
    public string? Decides { get; init; }

    /// <summary>Set if the flag's one value may be left out.</summary>
    public OptionalValue? Optional { get; init; }

    /// <summary>As the help shows it: <c>-resolution W H</c>.</summary>
    public string Usage => ValueNames.Length == 0 ? Name : Optional is null ? $"{Name} {ValueList}" : $"{Name} [{ValueList}]";

    private string ValueList => string.Join(' ', ValueNames);

    public static string[] WordsOf(SymbolResult? result)
    {
        string[] words = new string[result?.Tokens.Count ?? 0];
        for (int i = 0; i < words.Length; i++)
            words[i] = result!.Tokens[i].Value;
        return words;
    }
}

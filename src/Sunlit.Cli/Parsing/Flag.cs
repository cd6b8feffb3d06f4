using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;

namespace Sunlit.Cli.Parsing;

/// <summary>An option, and what it does if it is given. Flags are applied in the order in which they are declared.</summary>
internal class Flag
{
    private readonly Action<OptionResult> _apply;

    /// <summary>A flag with no value.</summary>
    public Flag(string name, string description, Action apply)
        : this(new Option<bool>(name), new ValueForm(), description, _ => apply())
    {
    }

    protected Flag(Option option, ValueForm form, string description, Action<OptionResult> apply)
    {
        (Option, Form, _apply) = (option, form, apply);
        option.Description = description;
        option.Arity = form.Repeats ? ArgumentArity.OneOrMore : new ArgumentArity(form.Names.Length, form.Names.Length);
        option.AllowMultipleArgumentsPerToken = form.Names.Length > 1;

        // Newcomers give Sunflow's flags two dashes, like all the others.
        if (option.Name is ['-', not '-', _, ..])
            option.Aliases.Add("-" + option.Name);
    }

    public Option Option { get; }

    public ValueForm Form { get; }

    public string Name => Option.Name;

    /// <summary>The words that it was given, once it is applied. Null if it was not given.</summary>
    public string[]? Given { get; private set; }

    /// <summary>Flags that decide the same thing, such as <c>the GI engine</c>, cannot be given together.</summary>
    public string? Decides { get; init; }

    /// <summary>As the help shows it: <c>-resolution W H</c>.</summary>
    public string Usage => Form.Default is null ? string.Join(' ', [Name, .. Form.Names]) : $"{Name} [{Form.Names[0]}]";

    public static string[] WordsOf(SymbolResult? result) => [.. result?.Tokens.Select(token => token.Value) ?? []];

    public bool IsCalled(string word) => word == Name || Option.Aliases.Contains(word);

    public OptionResult? FindIn(ParseResult result) => result.GetResult(Option) is { Implicit: false } given ? given : null;

    public void Apply(OptionResult result)
    {
        Given = WordsOf(result);
        _apply(result);
    }
}

/// <summary>A flag with a value, which the parser converts and checks.</summary>
internal sealed class Flag<T> : Flag
{
    public Flag(string name, Value<T> value, string description, Action<T> apply)
        : base(new Option<T>(name), value.Form, description, result => apply(result.GetValueOrDefault<T>()))
    {
        ((Option<T>)Option).CustomParser = result => Read(value, result);
        if (Form.Suggestions is not { } words)
            return;
        Option.CompletionSources.Clear();
        Option.CompletionSources.Add(_ => words().Select(word => new CompletionItem(word)));
    }

    private T? Read(Value<T> value, ArgumentResult result)
    {
        try
        {
            return value.Read(WordsOf(result));
        }
        catch (UsageException failure)
        {
            result.AddError($"{Usage}: {failure.Message}");
            return default;
        }
    }
}

/// <summary>Flags that share a heading in the help. Groups of one title are shown as one.</summary>
internal sealed record FlagGroup(string Title, params Flag[] Flags)
{
    /// <summary>Runs when the flags of every group have been applied, for whatever depends on several of them.</summary>
    /// <remarks>It may not run if none of this group's flags is given.</remarks>
    public Action? Then { get; init; }
}

using System.Globalization;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Parsing;

/// <summary>The command line is wrong. The message starts in lower case and has no final stop.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>How a flag's value is written: a name for each word.</summary>
internal sealed record ValueForm(params string[] Names)
{
    public bool Repeats { get; init; }

    /// <summary>What stands in for a value that is left out.</summary>
    public string? Default { get; init; }

    /// <summary>With a default: whether the word after the flag is the value rather than, say, the scene.</summary>
    public Func<string, bool>? Recognises { get; init; }

    /// <summary>What may join the words into one, as in <c>320x240</c>.</summary>
    public char? Joint { get; init; }

    public Func<IEnumerable<string>>? Suggestions { get; init; }
}

/// <summary>How words become a value. The reader throws a <see cref="UsageException"/> that says what would have been right.</summary>
internal sealed class Value<T>(ValueForm form, Func<string[], T> read)
{
    public ValueForm Form => form;

    public T Read(params string[] words) => read(words);

    public Value<TNew> Select<TNew>(Func<T, TNew> convert) => new(form, words => convert(read(words)));

    public Value<T> Where(Func<T, bool> isRight, Func<T, string> complaint) =>
        Select(value => isRight(value) ? value : throw new UsageException(complaint(value)));

    /// <summary>For a number that may be one special word instead, such as <c>off</c>.</summary>
    public Value<T> Or(string word, T meaning) => new(form with { Suggestions = () => [word] }, words =>
        words[0].Equals(word, StringComparison.OrdinalIgnoreCase) ? meaning
        : words[0] is [var first, ..] && char.IsLetter(first) ? throw new UsageException($"'{words[0]}' is no number, nor the word {word}")
        : read(words));

    public Value<T> Suggesting(Func<IEnumerable<string>> words) => new(form with { Suggestions = words }, read);

    public Value<T> JoinedBy(char joint) => new(form with { Joint = joint }, read);

    public Value<T> Optional(string fallback, Func<string, bool> recognises) =>
        new(form with { Default = fallback, Recognises = recognises }, read);
}

/// <summary>The kinds of value that flags take.</summary>
internal static class Values
{
    public static Value<string> Text(string name) =>
        new(new ValueForm(name), words => words[0].Length > 0 ? words[0] : throw new UsageException($"{name} is empty"));

    public static Value<int> Whole(string name, int lowest = int.MinValue, int highest = int.MaxValue) => new(new ValueForm(name), words =>
        long.TryParse(words[0], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? (int)Within(name, words[0], value, lowest, highest)
            : throw new UsageException($"{name} must be a whole number, not '{words[0]}'"));

    public static Value<float> Number(string name, float lowest = float.MinValue, float highest = float.MaxValue) => new(new(name), words =>
    {
        if (float.TryParse(words[0], NumberStyles.Float, CultureInfo.InvariantCulture, out float value) && float.IsFinite(value))
            return (float)Within(name, words[0], value, lowest, highest);
        string hint = words[0].Contains(',', StringComparison.Ordinal) ? "; write a decimal point, not a comma" : "";
        throw new UsageException($"{name} must be a number, not '{words[0]}'{hint}");
    });

    public static Value<string> Choice(string name, params string[] choices) =>
        Text(name).Select(word => OneOf(word, choices)).Suggesting(() => choices);

    /// <summary>One of an enum's names, in lower case.</summary>
    public static Value<TEnum> Choice<TEnum>(string name)
        where TEnum : struct, Enum => ChoiceOf(name, typeof(TEnum)).Select(value => (TEnum)value);

    /// <summary>Several words in a row, as in <c>-resolution W H</c>.</summary>
    public static Value<T[]> Row<T>(params Value<T>[] parts) => new(
        new ValueForm(Array.ConvertAll(parts, part => part.Form.Names[0])), words => [.. parts.Select((part, i) => part.Read(words[i]))]);

    /// <summary>Two whole numbers, of which the second is not the less.</summary>
    public static Value<int[]> Ascending(Value<int> first, Value<int> last) => Row(first, last).Where(
        pair => pair[1] >= pair[0], pair => FormattableString.Invariant($"{last.Form.Names[0]} must be at least {pair[0]}, not {pair[1]}"));

    /// <summary>A word for each time that the flag is given.</summary>
    public static Value<T[]> Repeated<T>(Value<T> each) =>
        new(each.Form with { Repeats = true }, words => Array.ConvertAll(words, word => each.Read(word)));

    public static string OneOf(string word, string[] choices) =>
        Array.Find(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException($"'{word}' is not one of {string.Join(", ", choices)}{Spelling.Hint(word, choices)}");

    /// <summary>Not generic, since the runtime would compile <see cref="Enum"/>'s generic methods at every start.</summary>
    private static Value<object> ChoiceOf(string name, Type type)
    {
        string[] Names() => Array.ConvertAll(Enum.GetNames(type), choice => choice.ToLowerInvariant());
        return Text(name).Select(word => Enum.Parse(type, OneOf(word, Names()), ignoreCase: true)).Suggesting(Names);
    }

    private static double Within(string name, string word, double value, double lowest, double highest) =>
        value < lowest ? throw new UsageException(FormattableString.Invariant($"{name} must be at least {lowest}, not {word}"))
        : value > highest ? throw new UsageException(FormattableString.Invariant($"{name} must be at most {highest}, not {word}"))
        : value;
}

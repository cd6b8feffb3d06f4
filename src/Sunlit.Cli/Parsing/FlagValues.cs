using System.Globalization;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Parsing;

/// <summary>The words given to one flag. Each reader throws a <see cref="UsageException"/> that says what would have been right.</summary>
internal sealed class FlagValues(Flag flag, string[] words)
{
    public string this[int index] => words[index].Length > 0 ? words[index] : throw Wrong($"{flag.ValueNames[index]} is empty");

    public int Whole(int index, int lowest = int.MinValue, int highest = int.MaxValue)
    {
        if (!long.TryParse(words[index], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value))
            throw Wrong($"{flag.ValueNames[index]} must be a whole number, not '{words[index]}'");
        CheckRange(index, value, lowest, highest);
        return (int)value;
    }

    public float Number(int index, float lowest = float.MinValue, float highest = float.MaxValue)
    {
        if (!float.TryParse(words[index], NumberStyles.Float, CultureInfo.InvariantCulture, out float value) || !float.IsFinite(value))
        {
            string hint = words[index].Contains(',', StringComparison.Ordinal) ? "; write a decimal point, not a comma" : "";
            throw Wrong($"{flag.ValueNames[index]} must be a number, not '{words[index]}'{hint}");
        }
        CheckRange(index, value, lowest, highest);
        return value;
    }

    /// <summary>The position of the word among <paramref name="choices"/>.</summary>
    public int Choice(int index, params string[] choices) => ChoiceOf(words[index], choices);

    /// <summary>As <see cref="Choice"/>, for a part of a value.</summary>
    public int ChoiceOf(string word, string[] choices)
    {
        for (int i = 0; i < choices.Length; i++)
        {
            if (choices[i].Equals(word, StringComparison.OrdinalIgnoreCase))
                return i;
        }
        throw Unknown(word, choices);
    }

    public UsageException Unknown(string word, IEnumerable<string> choices) =>
        Wrong($"'{word}' is not one of {string.Join(", ", choices)}{Spelling.Hint(word, choices)}");

    public UsageException Wrong(string what) => new($"{flag.Usage}: {what}");

    private void CheckRange(int index, double value, double lowest, double highest)
    {
        if (value >= lowest && value <= highest)
            return;
        FormattableString bound = value < lowest ? (FormattableString)$"at least {lowest}" : $"at most {highest}";
        throw Wrong($"{flag.ValueNames[index]} must be {FormattableString.Invariant(bound)}, not {words[index]}");
    }
}

using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Declarations;

/// <summary>What an element says about one of its parameters.</summary>
/// <param name="Key">The spellings in .sc, between bars; null if it is the name, and empty if the grammar has a form of its own.</param>
internal readonly record struct Declaration(string Name, ParameterType Type, string Description, string? Key)
{
    public ValueRange? Range { get; init; }
    public string[]? Words { get; init; }
    public string? ScaleKey { get; init; }

    /// <summary>How many whole numbers each counted item holds in .sc; 0 for one a face, with no count.</summary>
    public int Group { get; init; }
}

internal sealed record DeclaredParameter(Declaration Declaration, Value Default)
{
    /// <summary>Its spellings in .sc, the usual one first.</summary>
    public string[] Keys => (Declaration.Key ?? Declaration.Name).Split('|', StringSplitOptions.RemoveEmptyEntries);
}

using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Declarations;

internal sealed record DeclaredParameter(Declaration Declaration, Value Default)
{
    /// <summary>Its spellings in .sc, the usual one first.</summary>
    public string[] Keys => (Declaration.Key ?? Declaration.Name).Split('|', StringSplitOptions.RemoveEmptyEntries);
}

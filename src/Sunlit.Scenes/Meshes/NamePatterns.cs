using System.Collections.Immutable;
using System.IO.Enumeration;

namespace Sunlit.Scenes.Meshes;

/// <summary>Patterns with <c>*</c> and <c>?</c>, in any case, which remember whether anything has matched them.</summary>
internal sealed class NamePatterns(ImmutableArray<string> patterns)
{
    private readonly bool[] _matched = new bool[patterns.Length];

    public IEnumerable<string> Matched => patterns.Where((_, place) => _matched[place]);

    public bool Match(string name)
    {
        bool any = false;
        for (int place = 0; place < patterns.Length; place++)
        {
            if (patterns[place] == name || FileSystemName.MatchesSimpleExpression(patterns[place], name))
                any = _matched[place] = true;
        }
        return any;
    }
}

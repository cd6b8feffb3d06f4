namespace Sunlit.Scenes.Diagnostics;

/// <summary>Gathers what does not survive reading or writing a file, to be named in one warning.</summary>
internal sealed class LeftOut
{
    private const int MostNamed = 20;

    private readonly List<string> _inOrder = [];
    private readonly HashSet<string> _known = [];

    public void Add(string what)
    {
        if (_known.Add(what))
            _inOrder.Add(what);
    }

    public void Report(string heading, SourceLocation location, Action<Diagnostic> report)
    {
        string more = _inOrder.Count > MostNamed ? $"; and {_inOrder.Count - MostNamed} more" : "";
        if (_inOrder.Count > 0)
            report(Diagnostic.Warning($"{heading}: {string.Join("; ", _inOrder.Take(MostNamed))}{more}", location));
    }
}

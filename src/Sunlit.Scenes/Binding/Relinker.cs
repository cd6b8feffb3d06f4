using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>
/// Makes shaders and textures refer to the latest state of those that they use, after <c>incremental</c> or <c>remove</c>.
/// </summary>
internal sealed class Relinker(NameTable names, DiagnosticLog log) : Parameters
{
    private readonly Dictionary<object, (SceneElement Element, int Nodes)> _done = new(ReferenceEqualityComparer.Instance);
    private int _depth;
    private int _nodes;

    public T? Follow<T>(T? element)
        where T : SceneElement
    {
        if (names.Latest(element) is not { } latest || log.IsStopped)
            return null;
        if (latest is ImageTexture)
            return latest;
        if (!_done.TryGetValue(latest, out (SceneElement Element, int Nodes) done))
        {
            int outside = _nodes;
            _nodes = 1;
            SceneElement relinked = ++_depth > Limits.Nesting + 1 ? latest : latest.Bind(this);
            if (_depth-- > Limits.Nesting + 1 || _nodes > Limits.Nodes)
                log.Fatal($"after its changes '{latest.Name}' uses itself, or more shaders and textures than the limit", latest.Location);
            _done[latest] = done = (relinked, _nodes);
            _nodes = outside;
        }
        _nodes = _depth > 0 ? _nodes + done.Nodes : 0;
        return (T)done.Element;
    }

    public override bool Has(string name) => false;

    // The element has been checked already.
    public override void Refuse(string name, string message)
    {
    }

    public override void Warn(string name, string message)
    {
    }

    internal override Value Visit(in Declaration declaration, in Value present)
    {
        if (present.Reference is not SceneElement used)
            return present;
        SceneElement? latest = Follow(used);
        return latest is null && declaration.Type == ParameterType.ColorInput ? Value.Of(Rgb.Grey(0.5f)) : Value.Element(latest);
    }
}

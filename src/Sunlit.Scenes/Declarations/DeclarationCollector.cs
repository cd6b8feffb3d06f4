using Sunlit.Scenes.Options;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Declarations;

/// <summary>Lists what an element declares, with the defaults.</summary>
internal sealed class DeclarationCollector : Parameters
{
    public List<DeclaredParameter> Declared { get; } = [];

    public static List<DeclaredParameter> Of(SceneElement element)
    {
        var collector = new DeclarationCollector();
        element.Bind(collector);
        return collector.Declared;
    }

    public static List<DeclaredParameter> OfOptions()
    {
        var collector = new DeclarationCollector();
        new RenderOptions().Bind(collector);
        return collector.Declared;
    }

    public override bool Has(string name) => false;

    public override void Refuse(string name, string message)
    {
    }

    public override void Warn(string name, string message)
    {
    }

    internal override Value Visit(in Declaration declaration, in Value present)
    {
        Declared.Add(new DeclaredParameter(declaration, present));
        return present;
    }
}

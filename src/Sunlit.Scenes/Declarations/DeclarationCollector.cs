using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Declarations;

/// <summary>Lists what an element declares, with the defaults.</summary>
internal sealed class DeclarationCollector : Parameters
{
    public List<DeclaredParameter> Declared { get; } = [];

    public static List<DeclaredParameter> Of(Func<Parameters, object> bind)
    {
        var collector = new DeclarationCollector();
        bind(collector);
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

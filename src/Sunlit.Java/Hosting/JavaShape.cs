using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;

namespace Sunlit.Java.Hosting;

/// <summary>A janino-tesselatable, or a scene's own class of shape.</summary>
internal sealed record JavaShape(JavaProgram Program) : ShapeGenerator
{
    private RenderObject? Code { get; init; }

    public override JavaShape Bind(Parameters parameters)
    {
        if (parameters is not GivenParameters given)
            return this;
        RenderObject? code = Program.Create<RenderObject>(given);
        // What its own update did not take is for the built-in shape that it extends.
        foreach (Parameter parameter in code is PrimitiveList ? given.TakeRest() : [])
            ((PrimitiveList)code!).Values.TryAdd(parameter.Name, parameter.Value);
        return this with { Code = code };
    }

    public override Shape Generate()
    {
        PrimitiveList made = Program.Start(() => (Code as PrimitiveList ?? ((Tesselatable)Code!).tesselate())?.Complete())
            ?? throw new SceneException("tesselate returned null", Program.Code);
        var values = new Scenes.Statements.ParameterList();
        foreach ((string name, Value value) in made.Values)
            values.Set(new Parameter(name, value, Program.Code));
        var parameters = new GivenParameters(Program.Binder.Load, Program.Binder.Names);
        parameters.Begin(new Statement(StatementKind.Geometry, Name, made.Type, Program.Code), values);
        var shape = (Shape)new SceneRegistry().Find(ElementKind.Shape, made.Type)!.Default.Bind(parameters);
        parameters.WarnOfUnused();

        // The reason has been reported.
        return parameters.IsRefused ? throw new SceneException([]) : shape;
    }
}

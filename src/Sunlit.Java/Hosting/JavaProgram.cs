using System.Collections.Concurrent;
using Sunlit.Java.Library;
using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Registry;

namespace Sunlit.Java.Hosting;

/// <summary>A compiled class of the user's, and the load that it belongs to.</summary>
/// <param name="Code">Where its source begins.</param>
internal sealed record JavaProgram(Type Class, Binder Binder, SourceLocation Code)
{
    private readonly ConcurrentDictionary<object, Shader> _twins = new(ReferenceEqualityComparer.Instance);

    /// <summary>Gives the object, where a scene has made it or named its class.</summary>
    private Func<object>? Maker { get; init; }

    public Shader ToJava(Scenes.Shaders.Shader shader) =>
        _twins.TryGetValue(shader, out Shader? twin) ? twin : _twins[shader] = SceneShaders.ToJava(shader, Api(typeof(SunflowAPI)));

    public void BuildScene() => Start(() =>
    {
        if (Class.GetMethod(nameof(SunflowAPI.build), [])?.DeclaringType == typeof(SunflowAPI))
            throw new SceneException("a .java scene needs a method 'public void build()'", Code);
        SunflowAPI scene = Api(Class);
        scene.Build();
        return scene;
    });

    /// <summary>Makes an object of the class and calls its <c>update</c>. Gives null after reporting why not.</summary>
    public T? Create<T>(GivenParameters given) where T : class, RenderObject
    {
        var parameters = new ParameterList { Given = given };
        try
        {
            SunflowAPI api = Api(typeof(SunflowAPI));
            T? Make() => (Maker?.Invoke() ?? Operations.Construct(Class)) is T made && made.update(parameters, api) ? made : null;
            if (Start(Make) is { } accepted)
                return accepted;
            given.Refuse("", "its update method returned false");
        }
        catch (SceneException error)
        {
            given.Refuse(error.Diagnostics[0]);
        }
        finally
        {
            parameters.Given = null;
        }
        return null;
    }

    /// <summary>Nothing of an earlier frame may show in this one.</summary>
    public T Start<T>(Func<T> run)
    {
        ulong outer = Chance.State;
        Chance.State = 0;
        TextureCache.flush();
        T result = JavaFaults.Guard(Code, run);
        Chance.State = outer;
        return result;
    }

    private SunflowAPI Api(Type type) => SunflowAPI.Create(type, Binder, Code, (kind, make) =>
        kind == ElementKind.Shader ? new JavaShader(this with { Maker = make }) : new JavaShape(this with { Maker = make }));
}

using Sunlit.Java.Library;
using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Scenes.Binding;

namespace Sunlit.Java.Hosting;

/// <summary>A compiled class of the user's, and the load that it belongs to.</summary>
/// <param name="Code">Where its source begins.</param>
internal sealed record JavaProgram(Type Class, Binder Binder, SourceLocation Code)
{
    public void BuildScene() => Start(() =>
    {
        if (Class.GetMethod(nameof(SunflowAPI.build), [])?.DeclaringType == typeof(SunflowAPI))
            throw new SceneException("a .java scene needs a method 'public void build()'", Code);
        SunflowAPI scene = SunflowAPI.Create(Class, Binder, Code);
        scene.build();
        return scene;
    });

    /// <summary>Makes an object of the class and calls its <c>update</c>. Gives null after reporting why not.</summary>
    public T? Create<T>(GivenParameters given) where T : class, RenderObject
    {
        var parameters = new ParameterList { Given = given };
        try
        {
            SunflowAPI api = SunflowAPI.Create(typeof(SunflowAPI), Binder, Code);
            if (Start(() => Operations.Construct(Class) is T made && made.update(parameters, api) ? made : null) is { } accepted)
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
}

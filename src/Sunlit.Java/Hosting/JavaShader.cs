using Sunlit.Java.Library;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Java.Hosting;

/// <summary>A janino shader.</summary>
internal sealed record JavaShader(JavaProgram Program) : TracingShader, IJavaShader
{
    /// <summary>The user's object, once a statement has declared the shader.</summary>
    public Shader? Code { get; init; }

    public override JavaShader Bind(Parameters parameters) =>
        parameters is GivenParameters given ? this with { Code = Program.Create<Shader>(given) } : this;

    public override Rgb Radiance(ShadingSite site) => Call(site, static (code, state) => code.getRadiance(state)?.Value ?? Rgb.Black);

    public override void ScatterPhoton(ShadingSite site) => Call(site, static (code, state) =>
    {
        code.scatterPhoton(state, new Color(state.Site.Ray.Weight));
        return Rgb.Black;
    });

    private Rgb Call(ShadingSite site, Func<Shader, ShadingState, Rgb> method)
    {
        var state = new ShadingState(site, Program.ToJava);
        ulong outer = Chance.State;
        Chance.State = (ulong)site.Ray.Seed << 32 | site.Ray.Index;
        try
        {
            return method(Code!, state);
        }
        catch (Exception fault) when (JavaFaults.NeedsPlace(fault))
        {
            throw JavaFaults.ToError(fault, Program.Code);
        }
        finally
        {
            Chance.State = outer;
            state.End();
        }
    }
}

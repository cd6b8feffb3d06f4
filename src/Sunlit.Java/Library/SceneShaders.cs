using System.Reflection;
using Sunlit.Java.Library.Sunflow;
using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Shaders;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;
using Built = Sunlit.Scenes.Shaders;
using ShaderPrefix = Sunlit.Scenes.Statements.ShaderPrefix;
using Value = Sunlit.Scenes.Statements.Value;

namespace Sunlit.Java.Library;

/// <summary>A scene's shader that is written in Java.</summary>
internal interface IJavaShader
{
    Shader? Code { get; }
}

/// <summary>Gives code a shader that the scene has declared, by copying its parameters to the class of the same kind.</summary>
internal sealed class SceneShaders(Built.Shader source) : Parameters
{
    private readonly ParameterList _copied = new();

    public static Shader ToJava(Built.Shader shader, SunflowAPI api)
    {
        if (shader is IJavaShader { Code: { } own })
            return own;
        var copier = new SceneShaders(shader);
        shader.Bind(copier);
        bool isTextured = copier._copied.Values.ContainsKey("texture");
        Shader twin = shader switch
        {
            Built.DiffuseShader => isTextured ? new TexturedDiffuseShader() : new DiffuseShader(),
            Built.PhongShader => isTextured ? new TexturedPhongShader() : new PhongShader(),
            Built.ShinyShader => isTextured ? new TexturedShinyDiffuseShader() : new ShinyDiffuseShader(),
            Built.WardShader => isTextured ? new TexturedWardShader() : new AnisotropicWardShader(),
            Built.AmbientOcclusionShader => isTextured ? new TexturedAmbientOcclusionShader() : new AmbientOcclusionShader(),
            Built.ConstantShader when !isTextured => new ConstantShader(),
            Built.MirrorShader => new MirrorShader(),
            Built.GlassShader => new GlassShader(),
            Built.UberShader => new UberShader(),
            Built.WireframeShader => new WireframeShader(),
            _ => throw copier.NotSunflows(),
        };
        twin.update(copier._copied, api);
        return twin;
    }

    /// <summary>The scene's type for one of Sunflow's shaders that code has only just made. The kernels draw that far sooner.</summary>
    public static string? TypeOf(object made)
    {
        string name = made.GetType().Name, plain = name.Replace("Textured", "", StringComparison.Ordinal);
        string? type = made.GetType().Assembly != typeof(SceneShaders).Assembly || made is not Sunflow.Core.Shader ? null : plain switch
        {
            nameof(ShinyDiffuseShader) => "shiny_diffuse",
            nameof(AnisotropicWardShader) => "ward",
            nameof(AmbientOcclusionShader) => "ambient_occlusion",
            _ => plain[..^"Shader".Length].ToLowerInvariant(),
        };
        return type is not null && IsAsNew(made, Operations.Construct(made.GetType()), made.GetType())
            ? (plain == name ? "" : ShaderPrefix.Image) + type
            : null;
    }

    public override bool Has(string name) => true;

    // The shader has been checked already.
    public override void Refuse(string name, string message) { }

    public override void Warn(string name, string message) { }

    internal override Value Visit(in Declaration declaration, in Value present)
    {
        bool isMainColor = declaration.Name is "diffuse" or "bright" or "color"
            && source is not (Built.UberShader or Built.GlassShader or Built.MirrorShader);
        if (present.Reference is ImageTexture { Bytes.IsEmpty: true } image && (isMainColor || declaration.Type == ParameterType.Texture))
            _copied.addString(isMainColor ? "texture" : declaration.Name, Path.GetFullPath(image.Path));
        else if (present.Reference is not null)
            throw NotSunflows();
        else if (present.Kind != Scenes.Statements.ValueKind.Element)
            _copied.Values[declaration.Name] = present;
        return present;
    }

    private static bool IsAsNew(object made, object fresh, Type? type) => type is null
        || (IsAsNew(made, fresh, type.BaseType) && type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).All(field =>
            field.GetValue(made) is Color color ? color.Value == (field.GetValue(fresh) as Color)?.Value
            : Equals(field.GetValue(made), field.GetValue(fresh))));

    private SceneException NotSunflows() => new($"the shader '{source.Name}' uses what Sunflow did not have, so Java cannot call it");
}

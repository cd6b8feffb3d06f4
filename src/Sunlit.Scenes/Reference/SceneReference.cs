using System.Globalization;
using System.Text;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Reference;

/// <summary>Writes the scene reference, in Markdown, from the declarations of the types themselves.</summary>
internal sealed class SceneReference(SceneRegistry registry, Func<string, bool> hasPicture)
{
    private const string Introduction = """
        # Scene reference

        Every type that a scene can name, with its parameters. [Scene files](scene-files.md) explains the syntax around them.

        In a `.sc` block, write `type` and then any of the keys, in any order. Where several rows share a key, their values follow it in
        the order of the rows, as in `rough 0.1 0.2`. In `.sca`, use the parameter's name and type. A `color or string` takes a colour,
        the name of a [texture](#textures), or an image file. A value outside a range is refused, unless the range says that it is clamped.

        This page is made from the types' own declarations. To renew it, run
        `SUNLIT_UPDATE_DOCS=1 dotnet test tests/Sunlit.Scenes.Tests --filter SceneReference`.


        """;

    private readonly StringBuilder _page = new();

    /// <summary>The picture of a type, relative to the page.</summary>
    public static string PicturePath(ElementKind kind, ElementType type) =>
        $"images/reference/{kind.ToString().ToLowerInvariant()}-{type.ScName}.png";

    public string Write()
    {
        _page.Clear().Append(Introduction.ReplaceLineEndings("\n"));
        Paragraph("## Options");
        Paragraph("In `.sca` these belong to `options ::options`, with `camera` and `gi.engine`, which name the ones to use.");
        Table(DeclarationCollector.Of(new RenderOptions().Bind), "");
        Paragraph($"The filters are {string.Join(", ", registry.FilterNames.Select(name => $"`{name}`"))}.");
        Section(ElementKind.Lens, "Cameras", "`camera { type … eye x y z target x y z up x y z }`, or a `transform`; "
            + "`shutter open close` gives motion blur, and `near depth` hides what is nearer.");
        Section(ElementKind.Shader, "Shaders", "`shader { name … type … }`.");
        Section(ElementKind.Texture, "Textures", "`texture { name … type … }`. Colours of shaders and of later textures may name it.");
        Section(ElementKind.Modifier, "Modifiers", "`modifier { name … type … }`.");
        Section(ElementKind.Shape, "Shapes", "`object { shader … type … }`, with an optional `name`, `modifier` and `transform`.");
        Section(ElementKind.Light, "Lights", "`light { type … }`. A number after a `×` key multiplies the colour.");
        Section(ElementKind.Gi, "GI engines", "`gi { type … }`.");
        Section(ElementKind.Sensor, "Sensors", "`sensor { name … type … }`.");
        return _page.ToString().TrimEnd() + "\n";
    }

    private void Paragraph(string text) => _page.Append(text).Append("\n\n");

    private void Section(ElementKind kind, string title, string usage)
    {
        Paragraph($"## {title}");
        Paragraph(usage);
        foreach (ElementType type in registry.Types(kind))
        {
            Paragraph($"### {type.ScName}");
            if (hasPicture(PicturePath(kind, type)))
                Paragraph($"![{type.ScName}]({PicturePath(kind, type)})");
            Paragraph(type.ScName == type.Name ? type.Description : $"{type.Description} In `.sca` it is `{type.Name}`.");
            Table(type.Parameters, kind == ElementKind.Gi ? $"gi.{type.Name}." : "");
        }
    }

    private void Table(List<DeclaredParameter> parameters, string prefix)
    {
        if (parameters.Count == 0)
            return;
        _page.Append("| `.sc` key | `.sca` parameter | type | default | range | meaning |\n| --- | --- | --- | --- | --- | --- |\n");
        foreach (DeclaredParameter parameter in parameters)
        {
            Declaration declared = parameter.Declaration;
            string keys = string.Join(
                ", ",
                parameter.Keys.Select(key => key.Split('/') is [var block, var inner] ? $"`{block} {{ {inner} }}`" : $"`{key}`"));
            string scale = declared.ScaleKey is null ? "" : $" × `{declared.ScaleKey}`";
            string[] cells =
            [
                keys + scale, $"`{prefix}{declared.Name}`", ValueConversion.Word(declared.Type), Default(parameter.Default),
                Range(declared), declared.Description.Replace("|", "\\|"),
            ];
            _page.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        }
        _page.Append('\n');
    }

    private static string Default(in Value value) => value.Kind switch
    {
        ValueKind.Element => "",
        ValueKind.Text => value.Text,
        ValueKind.Flag => value.Flag ? "true" : "false",
        ValueKind.Whole => string.Join(' ', value.Wholes.Select(whole => Format(whole))),
        ValueKind.Matrix when value.Matrix == Transform.Identity => "identity",
        _ => string.Join(' ', value.Floats.ToArray().Select(number => number.ToString("0.######", CultureInfo.InvariantCulture))),
    };

    private static string Range(in Declaration declared)
    {
        if (declared.Range is not { } range || range == ValueRange.Reach)
            return string.Join(", ", declared.Words ?? []);
        string ends = double.IsFinite(range.Maximum)
            ? $"{Format(range.Minimum)} to {Format(range.Maximum)}"
            : $"from {Format(range.Minimum)}";
        return ends + (range.ClampsAbove ? ", clamped" : range.ClampsBelow ? ", clamped below" : "");
    }

    private static string Format(double number) => number.ToString("0.######", CultureInfo.InvariantCulture);
}

using Pidgin;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using Sunlit.Scenes.Textures;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The <c>shader</c>, <c>modifier</c>, <c>texture</c> and <c>background</c> blocks.</summary>
internal static class ScMaterials
{
    private static KeyTable SolidKeys => field ??=
        AddColorMaps(new KeyTable("a solid texture").AddDeclared(DeclarationCollector.Of(new SolidTexture())));

    public static Parser<Token, Value> Shader() => new TypedBlock((reading, word) => word.Text == "janino"
        ? ScCode.AddRules(new KeyTable("a janino shader"))
        : TypedBlock.Table(reading, ElementKind.Shader, word, AddShaderRules, word.Text == "amb-occ2" ? "amb-occ" : null))
        .Do((reading, _) =>
        {
            string name = reading.RequiredName();
            string type = reading.Type?.Name ?? ScCode.SendPlugin(reading, "shader");
            string prefix = reading.Notes.ValueOr("prefix", Value.Of("")).Text;
            reading.Send(reading.Parameters, StatementKind.Shader, name, prefix + type);
        });

    public static Parser<Token, Value> Modifier() => Plain(ElementKind.Modifier, StatementKind.Modifier, (table, type) =>
    {
        // One exporter writes it.
        if (type.Name == "normal_map")
            table["scale"] = Number.Ignored();
    });

    public static Parser<Token, Value> Texture() => Plain(ElementKind.Texture, StatementKind.Texture, (table, type) =>
    {
        if (type.Name == "solid")
            AddColorMaps(table);
    });

    public static Parser<Token, Value> Background() =>
        Open.Then(new KeyTable("'background'") { ["color"] = Color.Into("color") }).Do((reading, _) =>
        {
            reading.Send(reading.Parameters, StatementKind.Shader, "background.shader", "constant");
            reading.Send(reading.Parameters, StatementKind.Geometry, "background", "background");
            reading.SetDefault("shaders", Value.Of("background.shader"));
            reading.Send(reading.Parameters, StatementKind.Instance, "background.instance", "background");
        });

    private static Parser<Token, Value> Plain(ElementKind kind, StatementKind statement, Action<KeyTable, ElementType> addRules) =>
        new TypedBlock((reading, word) => TypedBlock.Table(reading, kind, word, addRules))
            .Do((reading, _) => reading.Send(reading.Parameters, statement, reading.RequiredName(), reading.Type!.Name));

    private static void AddShaderRules(KeyTable table, ElementType type)
    {
        if (table.Has("texture") && table.Has("diff"))
        {
            table["solid_texture"] = Nothing.Do((reading, _) => reading.Note("prefix", Value.Of(ShaderPrefix.Solid)));
            table.Fallback = reading => ((ScReading)reading).Notes.Has("prefix") ? SolidKeys : null;
        }
        switch (type.Default)
        {
            case ConstantShader:
                table.AtNumber = table.AtBrace = table["color"];
                break;
            case GlassShader:
                table["absorbtion.distance"] = table["absorption.distance"];
                table["absorbtion.color"] = table["absorption.color"];
                break;
            case UberShader:
                table["texture"] = table["diff.texture"].Then(IfNext(TokenKind.Number, table["diff.blend"], Nothing));
                break;
            case SubsurfaceShader:
                table["volume_texture"] = Nothing.Do((reading, _) => reading.Note("prefix", Value.Of(ShaderPrefix.Volume)));
                table["specular"] = Color.Into("spec");
                table.AtNumber = Number.Into("power");
                break;
        }
    }

    private static KeyTable AddColorMaps(KeyTable table)
    {
        Parser<Token, Value> entry = Color.Then(Number, (color, position) => Value.Element(new ColorStop(color.Color, position.Number)));
        table["mapfile"] = Name.Into("mapfile");
        table["map"] = Count
            .Bind(count => Several(entry, count.Whole, stop => (ColorStop)stop.Reference!, Value.Element))
            .Do((reading, map) => PaletteFile.SetMap((ColorStop[])map.Reference!, reading.Parameters, reading.ValueLocation));
        return table;
    }
}

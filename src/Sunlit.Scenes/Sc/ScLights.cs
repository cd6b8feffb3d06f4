using Pidgin;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The <c>light</c> block.</summary>
internal static class ScLights
{
    public static Parser<Token, Value> Block() =>
        new TypedBlock((reading, word) => Table(reading, word)).Do((reading, _) => Finish(reading));

    public static KeyTable Table(ScReading reading, Token word) =>
        TypedBlock.Table(reading, ElementKind.Light, word, AddRules, word.Text == "mesh" ? "meshlight" : null);

    public static void Finish(ScReading reading)
    {
        ElementType type = reading.Type!;
        ParameterList parameters = reading.Parameters;
        if (reading.Notes.IndexOf("scale") is >= 0 and int note)
        {
            DeclaredParameter scaled = type.Parameters.Find(parameter => parameter.Declaration.ScaleKey is not null)!;
            Rgb product = parameters.ValueOr(scaled.Declaration.Name, scaled.Default).Color * reading.Notes[note].Value.Number;
            parameters.Set(new Parameter(scaled.Declaration.Name, Value.Of(product), reading.Notes[note].Location));
        }
        if (type.Name == "directional" && parameters.IndexOf("dir") is >= 0 and int target)
        {
            Vec3 source = parameters.ValueOr("source", Value.Point(Vec3.Zero)).Triple;
            parameters[target] = parameters[target] with { Value = Value.Vector(parameters[target].Value.Triple - source) };
        }
        if (type.Name is "triangle_mesh" or "ibl")
            reading.SetDefault("samples", Value.Of(reading.LightSamples));
        if (type.Name == "ibl")
            reading.SetDefault("lowsamples", parameters.ValueOr("samples", default));
        string kind = type.Name switch
        {
            "point" => "pointlight",
            "sphere" => "spherelight",
            "directional" => "dirlight",
            _ => type.ScName,
        };
        reading.Send(parameters, StatementKind.Light, reading.NameOr(kind), type.Name);
    }

    private static void AddRules(KeyTable table, ElementType type)
    {
        switch (type.Name)
        {
            case "point":
                // An older form gives the whole power as a colour, which shows only at its second number.
                Parser<Token, Value> rest = IfNext(TokenKind.Number, Pair, Nothing);
                Parser<Token, Value> numbers = Number.Then(rest, (first, others) =>
                    others.Kind == ValueKind.Uv ? Value.Of(new Rgb(first.Number, others.Pairs[0].X, others.Pairs[0].Y)) : first);
                table["power"] = IfNext(TokenKind.Open, Color, numbers).Do((reading, power) =>
                    reading.Add(power.Kind == ValueKind.Color ? reading.Parameters : reading.Notes, Role(power), power));
                break;
            case "triangle_mesh":
                table.AtNumber = new LegacyMesh();
                break;
            case "cornell_box":
                // In 0.07.2 it was an object, with a shader that it never used.
                table["shader"] = Name;
                break;
        }
    }

    private static string Role(Value power) => power.Kind == ValueKind.Color ? "power" : "scale";
}

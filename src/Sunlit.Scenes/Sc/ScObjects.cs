using Pidgin;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The <c>object</c> and <c>instance</c> blocks.</summary>
internal static class ScObjects
{
    private static readonly Parser<Token, Value> OneShader = Placing(Name, "shaders");
    private static readonly Parser<Token, Value> ShaderList = Placing(CountedNames(), "shaders");
    private static readonly Parser<Token, Value> OneModifier = Placing(Name, "modifiers");
    private static readonly Parser<Token, Value> ModifierList = Placing(CountedNames(), "modifiers");
    private static readonly Parser<Token, Value> NoInstance = Nothing.Noted("noinstance");

    public static Parser<Token, Value> Object() => new TypedBlock(Table).Do(FinishObject);

    public static Parser<Token, Value> Instance()
    {
        var table = new KeyTable("an instance") { ["name"] = ScRules.NameRule, ["geometry"] = Name.Noted("geometry") };
        return Open.Then(AddPlacement(table)).Do((reading, _) =>
        {
            string geometry = reading.Notes.ValueOr("geometry", default).Reference as string
                ?? throw reading.Error("this instance names no 'geometry'");
            ScMotion.Finish(reading, reading.Placement);
            reading.Send(reading.Placement, StatementKind.Instance, reading.NameOr("instance"), geometry);
        });
    }

    private static KeyTable Table(ScReading reading, Token word) => word.Text switch
    {
        "cornellbox" => ScLights.Table(reading, word),
        "janino-tesselatable" => AddObjectKeys(ScCode.AddRules(new KeyTable("a janino object"))),
        "mesh" or "flat-mesh" => TypedBlock.Table(reading, ElementKind.Shape, word, AddRules, "triangle_mesh"),
        "dlasurface" => TypedBlock.Table(reading, ElementKind.Shape, word, AddRules, "particles"),
        _ => TypedBlock.Table(reading, ElementKind.Shape, word, AddRules),
    };

    private static Parser<Token, Value> Placing(Parser<Token, Value> names, string parameter) =>
        names.Do((reading, value) => reading.Add(reading.Placement, parameter, value));

    private static KeyTable AddPlacement(KeyTable table)
    {
        table["shader"] = OneShader;
        table["shaders"] = ShaderList;
        table["modifier"] = OneModifier;
        table["modifiers"] = ModifierList;
        ScMotion.AddRules(table);
        return table;
    }

    private static KeyTable AddObjectKeys(KeyTable table)
    {
        table["noinstance"] = NoInstance;
        table["accel"] = Name;
        return AddPlacement(table);
    }

    private static void AddRules(KeyTable table, ElementType type)
    {
        AddObjectKeys(table);
        switch (type.Name)
        {
            case "triangle_mesh":
                table.AtNumber = new LegacyMesh();
                break;
            case "sphere":
                table["c"] = Point.Noted("c");
                table["r"] = Number.Noted("r");
                break;
            case "plane":
                table["p"] = Point.Do((reading, point) => reading.Set(NextPlanePoint(reading.Parameters), point));
                break;
            case "bezier_mesh":
                table["points"] = ScMeshes.BezierNet.Into("points");
                break;
            case "hair":
                table["width"] = Number.Into("widths");
                table["points"] = ScMeshes.HairPoints.Into("points");
                break;
            case "particles":
                table["filename"] = Name.Into("filename");
                table["little_endian"] = Nothing.Do((reading, _) => reading.Set("little_endian", Value.Of(true)));
                break;
        }
    }

    private static string NextPlanePoint(ParameterList given) =>
        !given.Has("center") ? "center" : !given.Has("point1") ? "point1" : "point2";

    private static void FinishObject(ScReading reading, Value _)
    {
        if (reading.TypeWord == "cornellbox")
        {
            ScLights.Finish(reading);
            return;
        }
        bool instanced = !reading.Notes.Has("noinstance");
        if (reading.Notes.Has("c") || reading.Notes.Has("r"))
            PlaceSphere(reading, instanced);
        if (reading.Parameters.Has("point1") && !reading.Parameters.Has("point2") && reading.TypeWord == "plane")
            throw reading.Error("a plane takes one 'p' and an 'n', or three of 'p'");
        ScMotion.Finish(reading, reading.Placement);
        if (!instanced && reading.Placement.Count > 0)
            reading.Warn(
                "with 'noinstance', shaders and transforms are ignored; give them to each instance",
                reading.Placement[0].Location);
        bool unnamed = instanced && reading.Name is null;
        string name = reading.Name = reading.NameOr(reading.TypeWord);
        string type = reading.Type?.Name ?? ScCode.SendPlugin(reading, "tesselatable");
        reading.Send(reading.Parameters, StatementKind.Geometry, name, type, unnamed);
        if (instanced)
            reading.Send(reading.Placement, StatementKind.Instance, name + ".instance", name, unnamed);
    }

    private static void PlaceSphere(ScReading reading, bool instanced)
    {
        if (!instanced)
            throw reading.Error("a sphere with 'noinstance' takes no 'c' or 'r'; place it with each instance's transform");
        Transform ball = Transform.Scale(reading.Notes.ValueOr("r", Value.Of(1f)).Number) with
        {
            Origin = reading.Notes.ValueOr("c", Value.Point(Vec3.Zero)).Triple,
        };
        List<Parameter> keys = reading.Transforms;
        for (int key = 0; key < keys.Count; key++)
            keys[key] = keys[key] with { Value = Value.Of(keys[key].Value.Matrix * ball) };
        if (keys.Count == 0)
            ScMotion.AddKey(reading, Value.Of(ball));
    }
}

using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Sc;

/// <summary>The <c>camera</c> block.</summary>
internal static class ScCameras
{
    public static Parser<Token, Value> Block() =>
        new TypedBlock((reading, word) => TypedBlock.Table(reading, ElementKind.Lens, word, AddRules), "pinhole").Do(Finish);

    private static void AddRules(KeyTable table, ElementType type)
    {
        ScMotion.AddRules(table);
        AddView(table);
        table["shutter"] = Number.Into("shutter.open").Then(Number.Into("shutter.close"));
        table["near"] = Number.Into("near");
        table.AtBrace = Open.Then(AddView(new KeyTable("a camera's view"))).Do((reading, _) => AddViewAsKey(reading));
    }

    private static KeyTable AddView(KeyTable table)
    {
        table["eye"] = Point.Noted("eye");
        table["target"] = Point.Noted("target");
        table["up"] = Vector.Noted("up");
        return table;
    }

    private static void AddViewAsKey(ScReading reading)
    {
        ParameterList notes = reading.Notes;
        Vec3 eye = notes.ValueOr("eye", Value.Point(Vec3.Zero)).Triple;
        Vec3 target = notes.ValueOr("target", Value.Point(eye - Vec3.UnitZ)).Triple;
        Vec3 up = notes.ValueOr("up", Value.Vector(Vec3.UnitY)).Triple;
        if ((target - eye).LargestMagnitude == 0f)
        {
            SourceLocation location = notes.Has("target") ? notes[notes.IndexOf("target")].Location : reading.At(reading.Start);
            throw new SceneException("the camera's eye and target are the same point, so it looks nowhere", location);
        }
        ScMotion.AddKey(reading, Value.Of(Transform.LookAt(eye, target, up)));
        reading.SetDefault("@target", Value.Point(target));
        reading.SetDefault("@up", Value.Vector(up));
    }

    private static void Finish(ScReading reading, Value _)
    {
        ParameterList notes = reading.Notes;
        if (!reading.Parameters.Has("@target") && (notes.Has("eye") || notes.Has("target") || notes.Has("up")))
            AddViewAsKey(reading);
        if (notes.Has("steps") && !notes.Has("times"))
        {
            // Sunflow 0.07.2 had neither times nor a shutter, and always blurred over the whole motion.
            reading.Note("times", Value.Of(new Vec2(0f, 1f)));
            reading.SetDefault("shutter.open", Value.Of(0f));
            reading.SetDefault("shutter.close", Value.Of(1f));
        }
        ScMotion.Finish(reading, reading.Parameters);
        string name = reading.NameOr("camera");
        reading.Send(reading.Parameters, StatementKind.Camera, name, reading.Type!.Name);
        reading.SetDefault("camera", Value.Of(name));
        reading.SendOptions();
    }
}

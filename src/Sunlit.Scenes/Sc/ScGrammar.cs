using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Syntax;
using Sunlit.Scenes.Textures;
using static Pidgin.Parser;
using static Sunlit.Scenes.Sc.ScRules;
using static Sunlit.Scenes.Syntax.Rules;
using static Sunlit.Scenes.Syntax.ValueGrammar;

namespace Sunlit.Scenes.Sc;

/// <summary>
/// The .sc language. Most keys of a block come from the parameters that its type declares; here are the statements, and the keys that
/// have a form of their own. <c>Rec</c> builds a rule only when a scene first needs it.
/// </summary>
internal static class ScGrammar
{
    private static readonly Keys Keywords = new("a scene")
    {
        ["image"] = Setting(() => Image().Block),
        ["camera"] = Rec(() => Typed(ElementKind.Lens, Camera, "pinhole").Then(ScStatements.Camera)),
        ["shader"] = Rec(() => Typed(ShaderType).Then(ScStatements.Shader)),
        ["modifier"] = Rec(() => Typed(ElementKind.Modifier, Modifier).Then(reading => reading.Declare(StatementKind.Modifier))),
        ["texture"] = Rec(() => Typed(ElementKind.Texture, Texture).Then(reading => reading.Declare(StatementKind.Texture))),
        ["object"] = Rec(() => Typed(ObjectType).Then(ScStatements.Object)),
        ["instance"] = Rec(() => Placed(new("an instance") { ["name"] = Named, ["geometry"] = Name.Noted("geometry") }).Block
            .Then(ScStatements.Instance)),
        ["light"] = Rec(() => Typed(LightType).Then(ScStatements.Light)),
        ["gi"] = Setting(() => Typed(GiType)),
        ["photons"] = Setting(() => Photons().Block),
        ["trace-depths"] = Setting(() => OptionKeys("trace-depths").Block),
        ["background"] = Rec(() => new Keys("'background'") { ["color"] = Color.Into("color") }.Block.Then(ScStatements.Background)),
        ["sensor"] = Rec(() => Typed(ElementKind.Sensor, (_, _) => { }, "point").Then(ScStatements.Sensor)),
        ["lightserver"] = Setting(() => LightServer().Block),
        ["bucket"] = Setting(() => OptionKeys("")["bucket"]),
        ["override"] = Setting(() => OptionKeys("")["override"]),
        ["accel"] = Setting(() => Name.Ignored()),
        ["filter"] = Setting(() => Name.Into("filter").Then(Pair.OrNothing())),
        ["include"] = Name.Do((reading, file) => reading.Sink.Run(new(StatementKind.Include, file.Text, "", reading.Here))),
        ["includepath"] = Name.Do((reading, folder) => ScStatements.SearchPath(reading, "include", folder.Text)),
        ["texturepath"] = Name.Do((reading, folder) => ScStatements.SearchPath(reading, "texture", folder.Text)),
    };

    public static Rule File { get; } = Reading.Statements(Keywords.Entry.Or(Rec(() => StrayWord.Then(Skip))), () => Skip);

    private static Rule Skip => Reading.SkipTo(OneOf(
        One(token => token.Spelling is "include" or "includepath" or "texturepath"),
        One(token => (token.Is("override") && token.StartsLine) || (token.Is("filter") && token.Column == 1)),
        Word("bucket").Then(Whole),
        One(Keywords.Has).Then(Open)));

    /// <summary>Sunflow passes over stray words, and scenes hold some. A misspelt block or include would leave a hole.</summary>
    private static Rule StrayWord => IsBeforeBrace.Before(Anything).Do((reading, brace) =>
    {
        Token word = reading.First;
        string? nearest = word.Kind == TokenKind.Word ? Spelling.Nearest(word.Text, Keywords.Words) : null;
        string hint = nearest is null ? "" : $"; did you mean '{nearest}'?";
        if (word.Kind == TokenKind.Fault)
            throw reading.Error(word.Text);
        if (nearest is not null && (brace.Flag || (nearest == "include" && word.Text.Length <= 8)))
            throw reading.Error($"unknown keyword {word.Quoted}{hint}");
        reading.Warn($"{word.Quoted} starts no statement, and is skipped up to the next one{hint}", reading.Here);
    });

    private static Keys SolidKeys =>
        field ??= ColorMaps(new Keys("a solid texture").With(DeclarationCollector.Of(new SolidTexture().Bind)));

    private static Rule Setting(Func<Rule> rule) => Rec(() => rule().Then(reading => reading.SendOptions()));

    private static Keys Image()
    {
        Keys keys = OptionKeys("image");
        keys["show-aa"] = Flag.Ignored();
        keys["output"] = Name.Ignored();
        // The Blender exporter's users often move this line into the block.
        keys["bucket"] = Whole.Into("bucket.size").Then(Name.Into("bucket.order"));
        return keys;
    }

    /// <summary>In 0.07.2 the count came first, as <c>emit</c>, and there was a global map here too.</summary>
    private static Keys Photons()
    {
        Keys keys = OptionKeys("photons");
        keys["caustics"] = keys["caustics"]
            .Or(Name.Into("caustics").Then(Whole.Into("caustics.gather")).Then(Number.Into("caustics.radius")));
        keys["emit"] = Whole.Into("caustics.emit");
        keys["global"] = Whole.OrNothing().Then(Name).Then(Pair).Ignored();
        return keys;
    }

    private static Keys LightServer() => new("'lightserver'")
    {
        ["direct-samples"] = Whole.Do((reading, samples) => reading.LightSamples = samples.Whole),
        ["max-depth"] = Whole.Do(ScStatements.MaxDepth),
        ["shadows"] = Flag.Ignored(),
        ["glossy-samples"] = Whole.Ignored(),
        ["global|caustics"] = Flag.Then(new NumberRun(ValueKind.Number, 4)).Ignored(),
        ["irr-cache"] = new NumberRun(ValueKind.Number, 4).Ignored(),
    };

    private static Rule GiType(ScReading reading, Token word)
    {
        reading.Parameters.Set(new Parameter("gi.engine", Value.Of(word.Text is "null" ? "none" : word.Text), reading.At(word)));
        return word.Text is "none" or "null"
            ? new Keys("a gi of no type") { ["type"] = Name }.Body
            : BodyOf(reading, ElementKind.Gi, word, Gi);
    }

    private static void Gi(Keys keys, string type)
    {
        if (type == "path")
            keys["bounces"] = Whole.Ignored();
        if (type == "physical")
            keys["clamp"] = Number.Or(Word("off").ThenReturn(Value.Of(0f))).Into("gi.physical.clamp");
    }

    private static void Camera(Keys keys, string type)
    {
        keys.Unkeyed.Add(View(new Keys("a camera's view")).Block.Then(ScStatements.View));
        Moving(View(keys));
        keys["shutter"] = Number.Into("shutter.open").Then(Number.Into("shutter.close"));
        keys["near"] = Number.Into("near");
    }

    private static Keys View(Keys keys)
    {
        keys["eye"] = Point.Noted("eye");
        keys["target"] = Point.Noted("target");
        keys["up"] = Vector.Noted("up");
        return keys;
    }

    /// <summary>One transform, or <c>steps</c>, <c>times</c> and that many.</summary>
    private static Keys Moving(Keys keys)
    {
        keys["transform"] = Matrix.Do(ScStatements.MotionKey).Or(Word("steps").Then(Whole.Noted("steps")));
        keys["steps"] = Whole.Noted("steps");
        keys["times"] = Pair.Noted("times");
        keys["row"] = Rows.Do(ScStatements.MotionKey);
        keys["col"] = Columns.Do(ScStatements.MotionKey);
        keys.Unkeyed.Add(Operations.Do(ScStatements.MotionKey));
        return keys;
    }

    private static Keys Placed(Keys keys)
    {
        keys["shader"] = Name.Placing("shaders");
        keys["shaders"] = Names.Placing("shaders");
        keys["modifier"] = Name.Placing("modifiers");
        keys["modifiers"] = Names.Placing("modifiers");
        return Moving(keys);
    }

    private static Keys Java(string owner) =>
        new(owner) { ["type"] = Name, ["name"] = Named, ["typename"] = Name.Noted("typename"), Unkeyed = { Code.Noted("code") } };

    private static Rule ShaderType(ScReading reading, Token word) => word.Text == "janino"
        ? Java("a janino shader").Body
        : BodyOf(reading, ElementKind.Shader, word, Shader, word.Text == "amb-occ2" ? "amb-occ" : null);

    private static void Shader(Keys keys, string type)
    {
        if (keys.Has("texture") && keys.Has("diff"))
        {
            keys["solid_texture"] = Nothing.ThenReturn(Value.Of(ShaderPrefix.Solid)).Noted("prefix");
            keys.Unkeyed.Add(Choose(reading => ((ScReading)reading).Notes.Has("prefix") ? SolidKeys.Entry : Never));
        }
        switch (type)
        {
            case "constant":
                keys.Unkeyed.Add(Color.Into("color"));
                break;
            case "glass":
                keys["absorbtion.distance"] = keys["absorption.distance"];
                keys["absorbtion.color"] = keys["absorption.color"];
                break;
            case "uber":
                keys["texture"] = keys["diff.texture"].Then(keys["diff.blend"].OrNothing());
                break;
            case "sss":
                keys["volume_texture"] = Nothing.ThenReturn(Value.Of(ShaderPrefix.Volume)).Noted("prefix");
                keys["specular"] = Color.Into("spec");
                keys.Unkeyed.Add(Number.Into("power"));
                break;
        }
    }

    private static void Modifier(Keys keys, string type)
    {
        // One exporter writes it.
        if (type == "normal_map")
            keys["scale"] = Number.Ignored();
    }

    private static void Texture(Keys keys, string type)
    {
        if (type == "solid")
            ColorMaps(keys);
    }

    private static Keys ColorMaps(Keys keys)
    {
        Rule plain = Color.Step((reading, color) =>
            color.Kind == ValueKind.Color ? color : throw reading.Error("a colour map cannot hold a named spectrum"));
        Rule stop = plain.Then(Number, (color, position) => Value.Element(new ColorStop(color.Color, position.Number)));
        keys["mapfile"] = Name.Into("mapfile");
        keys["map"] = Count.Bind(count => stop.Times(count.Whole, item => (ColorStop)item.Reference!, Value.Element))
            .Do((reading, map) => PaletteFile.SetMap((ColorStop[])map.Reference!, reading.Parameters, reading.Here));
        return keys;
    }

    private static Rule ObjectType(ScReading reading, Token word) => word.Text switch
    {
        "cornellbox" => LightType(reading, word),
        "janino-tesselatable" => Object(Java("a janino object")).Body,
        "mesh" or "flat-mesh" => BodyOf(reading, ElementKind.Shape, word, Shape, "triangle_mesh"),
        "dlasurface" => BodyOf(reading, ElementKind.Shape, word, Shape, "particles"),
        _ => BodyOf(reading, ElementKind.Shape, word, Shape),
    };

    private static Keys Object(Keys keys)
    {
        keys["noinstance"] = Nothing.Noted("noinstance");
        keys["accel"] = Name;
        return Placed(keys);
    }

    private static void Shape(Keys keys, string type)
    {
        Object(keys);
        switch (type)
        {
            case "triangle_mesh":
                keys.Unkeyed.Add(ScMeshes.OldestForm);
                break;
            case "sphere":
                keys["c"] = Point.Noted("c");
                keys["r"] = Number.Noted("r");
                break;
            case "plane":
                keys["p"] = Point.Do(ScStatements.PlanePoint);
                break;
            case "bezier_mesh":
                keys["points"] = ScMeshes.BezierNet.Into("points");
                break;
            case "hair":
                keys["width"] = Number.Into("widths");
                keys["points"] = ScMeshes.HairPoints.Into("points");
                break;
            case "particles":
                keys["filename"] = Name.Into("filename");
                keys["little_endian"] = Nothing.ThenReturn(Value.Of(true)).Into("little_endian");
                break;
        }
    }

    private static Rule LightType(ScReading reading, Token word) =>
        BodyOf(reading, ElementKind.Light, word, Light, word.Text == "mesh" ? "meshlight" : null);

    private static void Light(Keys keys, string type)
    {
        keys["watts"] = Number.Into("watts");
        keys["lumens|lux"] = Number.Into("lumens");
        keys["ppf|ppfd"] = Number.Into("ppf");
        // An older form gives the whole power as a colour.
        if (type == "point")
            keys["power"] = Ahead(One(TokenKind.Open).Or(Pair)).Then(Color.Into("power")).Or(Number.Noted("scale"));
        if (type == "triangle_mesh")
            keys.Unkeyed.Add(ScMeshes.OldestForm);
        // In 0.07.2 it was an object, with a shader that it never used.
        if (type == "cornell_box")
            keys["shader"] = Name;
    }
}

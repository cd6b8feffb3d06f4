using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Sc;

/// <summary>What .sc means: each block becomes the statements that .sca would have, as soon as it closes.</summary>
internal static class ScStatements
{
    public static void Camera(ScReading reading)
    {
        ParameterList notes = reading.Notes;
        if (!reading.Parameters.Has("@target") && (notes.Has("eye") || notes.Has("target") || notes.Has("up")))
            View(reading);
        if (notes.Has("steps") && !notes.Has("times"))
        {
            // Sunflow 0.07.2 had neither times nor a shutter, and always blurred over the whole motion.
            reading.Note("times", Value.Of(new Vec2(0f, 1f)));
            reading.SetDefault("shutter.open", Value.Of(0f));
            reading.SetDefault("shutter.close", Value.Of(1f));
        }
        Motion(reading, reading.Parameters);
        string name = reading.NameOr("camera");
        reading.Send(reading.Parameters, StatementKind.Camera, name, reading.Type!.Name);
        reading.SetDefault("camera", Value.Of(name));
        reading.SendOptions();
    }

    /// <summary>Makes a key of the camera's motion from <c>eye</c>, <c>target</c> and <c>up</c>.</summary>
    public static void View(ScReading reading)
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
        MotionKey(reading, Value.Of(Transform.LookAt(eye, target, up)));
        reading.SetDefault("@target", Value.Point(target));
        reading.SetDefault("@up", Value.Vector(up));
    }

    public static void Shader(ScReading reading)
    {
        string name = reading.RequiredName();
        string type = reading.Type?.Name ?? Plugin(reading, "shader");
        reading.Send(reading.Parameters, StatementKind.Shader, name, reading.Notes.ValueOr("prefix", Value.Of("")).Text + type);
    }

    public static void Object(ScReading reading)
    {
        if (reading.TypeWord.Text == "cornellbox")
        {
            Light(reading);
            return;
        }
        bool instanced = !reading.Notes.Has("noinstance");
        if (reading.Notes.Has("c") || reading.Notes.Has("r"))
            PlaceSphere(reading, instanced);
        if (reading.Parameters.Has("point1") && !reading.Parameters.Has("point2") && reading.TypeWord.Text == "plane")
            throw reading.Error("a plane takes one 'p' and an 'n', or three of 'p'");
        Motion(reading, reading.Placement);
        if (!instanced && reading.Placement.Count > 0)
            reading.Warn(
                "with 'noinstance', shaders and transforms are ignored; give them to each instance",
                reading.Placement[0].Location);
        bool unnamed = instanced && reading.Name is null;
        string name = reading.Name = reading.NameOr(reading.TypeWord.Text);
        string type = reading.Type?.Name ?? Plugin(reading, "tesselatable");
        reading.Send(reading.Parameters, StatementKind.Geometry, name, type, unnamed);
        if (instanced)
            reading.Send(reading.Placement, StatementKind.Instance, name + ".instance", name, unnamed);
    }

    public static void Instance(ScReading reading)
    {
        string geometry = reading.Notes.ValueOr("geometry", default).Reference as string
            ?? throw reading.Error("this instance names no 'geometry'");
        Motion(reading, reading.Placement);
        reading.Send(reading.Placement, StatementKind.Instance, reading.NameOr("instance"), geometry);
    }

    public static void Light(ScReading reading)
    {
        ElementType type = reading.Type!;
        ParameterList parameters = reading.Parameters;
        if (reading.Notes.IndexOf("scale") is >= 0 and int note)
        {
            DeclaredParameter scaled = type.Parameters.Find(parameter => parameter.Declaration.ScaleKey is not null)!;
            (Value color, float scale) = (parameters.ValueOr(scaled.Declaration.Name, scaled.Default), reading.Notes[note].Value.Number);
            Value product = Value.Of(color.Color * scale, (color.Reference as Colors.SpectralColor)?.Times(scale));
            parameters.Set(color.Kind == ValueKind.Text
                ? new Parameter("gain", Value.Of(scale), reading.Notes[note].Location)
                : new Parameter(scaled.Declaration.Name, product, reading.Notes[note].Location));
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

    public static void Background(ScReading reading)
    {
        reading.Send(reading.Parameters, StatementKind.Shader, "background.shader", "constant");
        reading.Send(reading.Parameters, StatementKind.Geometry, "background", "background");
        reading.SetDefault("shaders", Value.Of("background.shader"));
        reading.Send(reading.Parameters, StatementKind.Instance, "background.instance", "background");
    }

    public static void Sensor(ScReading reading) =>
        reading.Send(reading.Parameters, StatementKind.Sensor, reading.NameOr("sensor"), reading.Type!.Name);

    public static void SearchPath(ScReading reading, string list, string name)
    {
        string folder = Path.Combine(Path.GetDirectoryName(reading.File) ?? "", SearchPaths.Normalized(name));
        reading.Sink.Run(new Statement(StatementKind.SearchPath, folder, list, reading.Here));
    }

    public static void MaxDepth(ScReading reading, Value depth)
    {
        reading.Set("depths.diffuse", Value.Of(1));
        reading.Set("depths.reflection", Value.Of(Math.Max(1, depth.Whole) - 1));
        reading.Set("depths.refraction", Value.Of(0));
    }

    public static void PlanePoint(ScReading reading, Value point) =>
        reading.Set(!reading.Parameters.Has("center") ? "center" : !reading.Parameters.Has("point1") ? "point1" : "point2", point);

    public static void MotionKey(ScReading reading, Value matrix) => reading.Transforms.Add(new("transform", matrix, reading.Here));

    private static void Motion(ScReading reading, ParameterList list)
    {
        List<Parameter> keys = reading.Transforms;
        int steps = reading.Notes.IndexOf("steps");
        if (steps < 0)
        {
            if (keys.Count > 1)
                throw new SceneException("there is more than one transform; for motion, give 'steps' and 'times'", keys[1].Location);
            if (keys.Count == 1)
                list.Set(keys[0]);
            return;
        }
        Parameter count = reading.Notes[steps];
        if (count.Value.Whole != keys.Count)
            throw new SceneException($"steps is {count.Value.Whole}, but {keys.Count} transforms follow", count.Location);
        list.Set(count with { Name = "transform.steps" });
        if (reading.Notes.IndexOf("times") is >= 0 and int times)
        {
            Vec2 span = reading.Notes[times].Value.Pairs[0];
            list.Set(new Parameter("transform.times", Value.Of([span.X, span.Y]), reading.Notes[times].Location));
        }
        for (int key = 0; key < keys.Count; key++)
            list.Set(keys[key] with { Name = $"transform[{key}]" });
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
            MotionKey(reading, Value.Of(ball));
    }

    /// <summary>Registers a block's Java as a type, and gives its name.</summary>
    private static string Plugin(ScReading reading, string kind)
    {
        int code = reading.Notes.IndexOf("code");
        if (code < 0 && !reading.Notes.Has("typename"))
            throw reading.Error($"this {reading.TypeWord.Text} block has no <code>");
        string type = reading.Notes.ValueOr("typename", Value.Of($"janino_{reading.Name}")).Text;
        if (code >= 0)
        {
            Parameter block = reading.Notes[code];
            reading.Sink.Run(new Statement(StatementKind.Plugin, type, kind, block.Location) { Code = (CodeBlock)block.Value.Reference! });
        }
        return type;
    }
}

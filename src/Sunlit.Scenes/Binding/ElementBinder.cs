using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>Binds every declaration but an instance's: finds its type, and lets that ask for its parameters.</summary>
internal sealed class ElementBinder(SceneLoad load, NameTable names, GivenParameters parameters)
{
    private readonly Dictionary<object, Size> _sizes = new(ReferenceEqualityComparer.Instance);

    /// <summary>Gives null after reporting why not.</summary>
    public object? Bind(in Statement statement, ParameterList given, object? existing)
    {
        string prefix = statement.Kind == StatementKind.Shader ? ShaderPrefix.Of(statement.Type) : "";
        SceneElement? start = (existing as Camera)?.Lens ?? (SceneElement?)existing ?? FindType(statement, prefix);
        if (start is null)
            return null;
        // A million unnamed balls need only one sphere.
        if (statement.IsUnnamed && start is Sphere && given.Count == 0)
            return start;
        parameters.Begin(statement, given);
        if (existing is null)
            start = start with { Name = statement.Name, Location = statement.Location };
        if (start is Lens && given.Has("eye"))
            AimByEye(given, existing as Camera);
        if (!ReadFiles(start, given, prefix))
            return null;
        object? result = Complete(start.Bind(parameters), statement, existing);
        if (result is null || parameters.IsRefused || !FitsLimits(result))
            return null;
        parameters.WarnOfUnused();
        return load.Options.Cache is { } cache && result is Shape or MeshLight && existing is null ? cache.Intern(result) : result;
    }

    private SceneElement? FindType(in Statement statement, string prefix)
    {
        ElementKind kind = statement.Kind switch
        {
            StatementKind.Shader => ElementKind.Shader,
            StatementKind.Modifier => ElementKind.Modifier,
            StatementKind.Texture => ElementKind.Texture,
            StatementKind.Geometry => ElementKind.Shape,
            StatementKind.Light => ElementKind.Light,
            StatementKind.Camera => ElementKind.Lens,
            _ => ElementKind.Sensor,
        };
        ElementType? type = load.Registry.Find(kind, statement.Type) ?? load.Registry.Find(kind, statement.Type[prefix.Length..]);
        if (type is null && !names.HasFailed(statement.Type))
        {
            string hint = Spelling.HintOrList(statement.Type[prefix.Length..], load.Registry.Types(kind).Select(known => known.Name));
            load.Log.Error($"unknown {StreamWords.Statements[(int)statement.Kind]} type '{statement.Type}'{hint}", statement.Location);
        }
        return type?.Default is SubsurfaceShader subsurface && prefix == ShaderPrefix.Volume
            ? subsurface with { Volume = true }
            : type?.Default;
    }

    /// <summary>
    /// Replaces the names of particle and palette files with what they hold. Gives false if the element cannot do without.
    /// </summary>
    private bool ReadFiles(SceneElement element, ParameterList given, string prefix)
    {
        bool solid = prefix is ShaderPrefix.Solid or ShaderPrefix.Volume;
        if ((solid || element is SolidTexture) && TakeFile("mapfile", SearchPaths.TextureList, "palette") is { } palette
            && load.ReadCached(palette, FileReading.Palette, report => PaletteFile.Read(palette, report)) is { } stops)
        {
            PaletteFile.SetMap(stops, given, parameters.LocationOf("mapfile"));
        }
        if (solid)
            given.Set(new Parameter("texture", Value.Element(new SolidTexture().Bind(parameters))));
        if (element is not Particles)
            return true;
        bool littleEndian = parameters.TryTake("little_endian", ValueKind.Flag, out Value flag) && flag.Flag;
        if (!given.Has("filename"))
            return true;
        string? path = TakeFile("filename", SearchPaths.IncludeList, "particle file");
        FileReading reading = littleEndian ? FileReading.LittleEndianPoints : FileReading.BigEndianPoints;
        Vec3[]? points = path is null
            ? null
            : load.ReadCached(path, reading, report => ParticleFile.Read(path, littleEndian, report));
        if (points is not null)
            given.Set(new Parameter("particles", Value.Points(points), parameters.LocationOf("filename")));
        return points is not null;
    }

    private string? TakeFile(string name, string list, string what) =>
        parameters.TryTake(name, ValueKind.Text, out Value file) && file.Count == 1
        ? load.FindFile(list, file.Text, what, parameters.LocationOf(name))
        : null;

    private object? Complete(SceneElement element, in Statement statement, object? existing)
    {
        if (element is Shape)
            parameters.TryTake("accel", ValueKind.Text, out _);
        switch (element)
        {
            case Lens lens:
                return CompleteCamera((Camera?)existing ?? new Camera { Location = statement.Location }, lens);
            case ImageTexture { Path: "" } or AlphaTexture { Image.Path: "" } or SampledTexture { Image.Path: "" } or FileMesh { Path: "" }:
                if (!parameters.Has("filename") || element is FileMesh)
                    parameters.Refuse("filename", "there is no 'filename'");
                return null;
            case ImageTexture image:
                return image with { Name = statement.Name };
            case ImageLight { Image: null } when !parameters.Has("texture"):
                parameters.Refuse("texture", "the light has no image");
                return null;
            case FileMesh mesh when parameters.Has("filename"):
                // It is read when the scene is assembled, since only then is it known whether its materials are wanted.
                string? path = TakeFile("filename", SearchPaths.IncludeList, "mesh");
                return path is null ? null : mesh with { Path = path };
            case Luminaire fitting when parameters.Has("filename") || fitting.Photometry is null:
                if (!parameters.Has("filename"))
                    parameters.Refuse("filename", "there is no 'filename'");
                return TakeFile("filename", SearchPaths.IncludeList, "luminaire") is { } file
                    && load.ReadCached(file, FileReading.Photometry, report => PhotometryFile.Read(file, report)) is { } photometry
                    ? Strengthened(fitting with { Path = file, Photometry = photometry })
                    : null;
            case Light light:
                return Strengthened(light);
            case Shader shader when parameters.Spectra.Found is not null || shader.Spectra is not null:
                // A change to a colour replaces its spectrum too.
                var kept = shader.Spectra?.Where(old => !parameters.Has(old.Key)) ?? [];
                return shader with { Spectra = kept.Concat(parameters.Spectra.Found ?? []).ToDictionary() };
            case ShapeGenerator generator when !parameters.IsRefused:
                return Generate(generator, statement);
            default:
                return element;
        }
    }

    private Light? Strengthened(Light light) => LightStrength.Apply(light, parameters.Spectra.Found?.Values.First(), parameters);

    private Shape? Generate(ShapeGenerator generator, in Statement statement)
    {
        try
        {
            Shape shape = generator.Generate() with { Name = statement.Name, Location = statement.Location };
            // Binding to no parameters checks what was made, such as a mesh's indices.
            var check = new GivenParameters(load, names);
            check.Begin(statement, new ParameterList());
            shape = (Shape)shape.Bind(check);
            return check.IsRefused ? null : shape;
        }
        catch (SceneException error)
        {
            foreach (Diagnostic diagnostic in error.Diagnostics)
                load.Log.Add(diagnostic);
            return null;
        }
    }

    /// <summary>Sunflow 0.07.2 places a camera by <c>eye</c>, <c>target</c> and <c>up</c>, in place of a transform.</summary>
    private void AimByEye(ParameterList given, Camera? existing)
    {
        Vec3 eye = parameters.Point("eye", Vec3.Zero, "");
        Vec3 target = parameters.Point("target", existing?.Target ?? eye - Vec3.UnitZ, "");
        Vec3 up = parameters.Vector("up", existing?.Up ?? Vec3.UnitY, "");
        if (eye == target)
            parameters.Refuse("target", "the camera's eye and target are the same point, so it looks nowhere");
        given.Set(new Parameter("transform", Value.Of(Transform.LookAt(eye, target, up))));
        given.Set(new Parameter("@target", Value.Point(target)));
        given.Set(new Parameter("@up", Value.Vector(up)));
    }

    private Camera CompleteCamera(Camera camera, Lens lens)
    {
        Motion motion = MotionBinder.Bind(parameters, camera.Motion);
        if (!MotionBinder.CanBeInverted(motion))
            parameters.Refuse("transform", "the camera's transform is singular");
        return camera with
        {
            Lens = lens,
            Motion = motion,
            ShutterOpen = parameters.Number("shutter.open", camera.ShutterOpen, "When the shutter opens."),
            ShutterClose = parameters.Number("shutter.close", camera.ShutterClose, "When it closes."),
            NearClip = parameters.Number("near", camera.NearClip, "The depth at which rays start.", ValueRange.NotNegative),
            Target = parameters.TryTake("@target", ValueKind.Point, out Value target) && !target.IsArray ? target.Triple : null,
            Up = parameters.TryTake("@up", ValueKind.Vector, out Value up) && !up.IsArray ? up.Triple : null,
        };
    }

    /// <summary>Shaders that each use the last one twice would double the work at every step.</summary>
    private bool FitsLimits(object element)
    {
        if (parameters.Links.Count == 0)
            return true;
        int depth = 0, nodes = 1;
        foreach (object link in parameters.Links)
        {
            Size size = _sizes.GetValueOrDefault(link) ?? new Size(0, 1);
            depth = Math.Max(depth, size.Depth + 1);
            nodes += size.Nodes;
        }
        _sizes[element] = new Size(depth, nodes);
        if (depth > Limits.Nesting || nodes > Limits.Nodes)
            parameters.Refuse("", $"shaders and textures are nested past the limit of {Limits.Nesting} deep or {Limits.Nodes} in all");
        return !parameters.IsRefused;
    }

    private sealed record Size(int Depth, int Nodes);
}

using System.Runtime.CompilerServices;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Studio;

/// <summary>Makes a whole scene of a model alone: as it stands if it has a camera, and otherwise framed, lit and on a floor.</summary>
internal sealed class ModelStudio(Model model, string path, SceneLoad load)
{
    private const int Width = 1024;

    /// <summary>Framing a clip poses it many times, and every frame asks for the same view.</summary>
    private static readonly ConditionalWeakTable<Model, StudioView> Views = [];

    private readonly StudioOptions _options = load.Options.Studio;

    private readonly PrincipledShader _clay = new() { Name = "clay", BaseColor = new Rgb(0.55f, 0.24f, 0.12f), Roughness = 0.45f };

    /// <summary>CAD programs, which write STL, have z up.</summary>
    private Vec3 Up => _options.Up ?? (MeshFile.Extension(path) == ".stl" ? Vec3.UnitZ : Vec3.UnitY);

    /// <summary>Gives a scene that is no model the sky that was chosen.</summary>
    public static Scene Surround(Scene scene, string path, SceneLoad load)
    {
        StudioOptions options = load.Options.Studio;
        if (options is not { View: null, FieldOfView: null, Floor: null } || options is { Up: not null, Sky: null })
            load.Log.Warning("--view, --fov, --floor and --up change nothing, as this is not a model", new SourceLocation(path));
        return options is { Sky: null, SkyTurn: null, SkyStrength: null }
            ? scene
            : Surroundings.Apply(scene, null, options.Up ?? Surroundings.UpOf(scene), path, load);
    }

    /// <summary>Gives null after reporting an error.</summary>
    public Scene? Stage()
    {
        bool isStaged = !_options.OnlyLights && (model.Camera is null || _options.View is not null);
        StudioView? view = isStaged ? View() : null;
        if (isStaged && view is null)
            return null;
        if (!isStaged && _options is not { FieldOfView: null, Floor: null })
            load.Log.Warning("--fov and --floor change nothing, as the model has a camera; add --camera none", new SourceLocation(path));

        bool hasLight = !model.Lights.IsEmpty || (!isStaged && model.Instances.Any(part => part.Shaders.Any(Emits)));
        bool lacksLight = !isStaged && !hasLight && _options.Sky is null;
        string? sky = isStaged || lacksLight ? Surroundings.Studio : null;
        Scene Build(Model posed) => Surroundings.Apply(view is null ? AsItStands(posed) : OnTheFloor(posed, view), sky, Up, path, load);
        Model shown = model.At(load.Options.Model.Time);
        Scene scene = Build(shown);
        string lack = model.Camera is null ? "no light" : "a camera but no light";
        return scene with
        {
            Presentation = new Presentation(isStaged)
            {
                Metered = !hasLight ? null : ReferenceEquals(shown, model) ? scene : Build(model),
                Note = lacksLight ? $"note: the model has {lack}, so it gets the studio's sky; --sky chooses another" : null,
            },
        };
    }

    private static bool Emits(Shader? shader) => shader is PrincipledShader { Emission.Factor.IsBlack: false };

    /// <summary>Lengths grow with the model, and intensities so that it is lit as before.</summary>
    private static Light Place(Light light, Transform placement, float scale) => light switch
    {
        PointLight point =>
            point with { Center = placement.Point(point.Center), Power = point.Power * (scale * scale), Range = point.Range * scale },
        SpotLight spot =>
            spot with { Center = placement.Point(spot.Center), Intensity = spot.Intensity * (scale * scale), Range = spot.Range * scale },
        _ => light,
    };

    private StudioView? View()
    {
        if (Views.TryGetValue(model, out StudioView? view) && view.Options == _options)
            return view;
        view = StudioView.Of(model, _options, Up);
        if (view is not null)
            Views.AddOrUpdate(model, view);
        else if (model.Instances.IsEmpty)
            load.Log.Error("the model has no faces to show", new SourceLocation(path));
        else
            load.Log.Error("the model has no size, or is too small or too large to show", new SourceLocation(path));
        return view;
    }

    private Scene AsItStands(Model posed)
    {
        int height = (int)Math.Clamp(MathF.Round(Width / ((posed.Camera?.Lens as FramedLens)?.Aspect ?? 1f)), 1, 4 * Width);
        var options = new RenderOptions { Width = Width, Height = height, Gi = new PhysicalGi() };
        IEnumerable<Instance> parts =
            posed.Instances.Select(part => part.Shaders.IsEmpty ? part with { Shaders = [.. Dress(part.Shape)] } : part);
        return new Scene { Options = options, Camera = posed.Camera, Instances = [.. parts], Lights = posed.Lights };
    }

    private Scene OnTheFloor(Model posed, StudioView view)
    {
        float scale = view.Placement.X.X;
        var scaled = new Dictionary<object, Shader>(ReferenceEqualityComparer.Instance);
        Shader? Scaled(Shader? shader) => shader is PrincipledShader { AttenuationDistance: > 0f } solid && scale != 1f
            ? scaled[solid] = scaled.GetValueOrDefault(solid) ?? solid with { AttenuationDistance = solid.AttenuationDistance * scale }
            : shader;
        IEnumerable<Instance> parts = posed.Instances.Select(part => part with
        {
            Shaders = [.. part.Shaders.IsEmpty ? Dress(part.Shape) : part.Shaders.Select(Scaled)],
            Motion = view.Placement * part.Motion.First,
        });
        int height = (int)(Width / StudioView.UsualAspect);
        return new Scene
        {
            Options = new RenderOptions { Width = Width, Height = height, AaMax = 2, Filter = "gaussian", Gi = new PhysicalGi() },
            Camera = view.Camera,
            Instances = [.. parts, .. Floor(view)],
            Lights = [.. posed.Lights.Select(light => Place(light, view.Placement, scale))],
        };
    }

    private IEnumerable<Shader> Dress(Shape shape) =>
        Enumerable.Repeat(_clay, shape is FileMesh { Mesh.FaceShaders: { IsEmpty: false } slots } ? slots.Max() + 1 : 1);

    private Instance[] Floor(StudioView view)
    {
        // The gap keeps a flat underside from fighting with the floor.
        Bounds bounds = view.Bounds;
        Vec3 foot = bounds.Center - Up * (Vec3.Dot(bounds.Size, Up) / 2f + 5e-4f * bounds.Size.LargestMagnitude);
        if (_options.Floor == StudioFloor.None || Vec3.Dot(view.Camera.Motion.First.Origin - foot, Up) <= 0f)
            return [];
        Shader paper = _options.Floor == StudioFloor.Solid ? new DiffuseShader { Diffuse = Rgb.Grey(0.6f) } : new ShadowCatcherShader();
        var floor = new Plane { Name = "studio.floor", Center = foot, Normal = Up };
        return [new Instance(floor, paper with { Name = "studio.paper" }) { Name = "studio.floor.instance" }];
    }
}

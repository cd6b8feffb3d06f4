using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

/// <summary>All that the host must know of one light.</summary>
internal interface ILightCompiler
{
    /// <summary>What rays can meet of it, if anything.</summary>
    Instance? Surface(FrameCache cache);

    /// <summary>Adds what the classic engine samples.</summary>
    void AddTo(LightTables tables);

    /// <summary>Adds what the physical engine samples. It finds a glowing <see cref="Surface"/> for itself.</summary>
    void AddTo(PathLights lights);

    /// <param name="lift">How far off a surface rays start.</param>
    /// <param name="scene">The bounds of everything but planes.</param>
    PhotonSource? Photons(float lift, Bounds scene);

    static ILightCompiler Of(Light light) => light switch
    {
        PointLight point => new PointCompiler(point),
        SpotLight spot => new SpotCompiler(spot),
        DistantLight sun => new DistantCompiler(sun),
        DirectionalLight beam => new BeamCompiler(beam),
        SphereLight ball => new BallCompiler(ball),
        MeshLight mesh => new MeshLightCompiler(mesh),
        CornellBoxLight box => new CornellBoxCompiler(box),
        SunSkyLight daylight => new DaylightCompiler(daylight),
        ImageLight image => new ImageLightCompiler(image),
        SkyLight sky => new SkyLightCompiler(sky),
        Luminaire fitting => new CustomLightCompiler(new LuminaireLight(fitting)),
        CustomLight custom => new CustomLightCompiler(custom),
        _ => throw new SceneException($"a light of type {light.GetType().Name} cannot be rendered", light.Location),
    };
}

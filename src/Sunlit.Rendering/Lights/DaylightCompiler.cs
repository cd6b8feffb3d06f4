using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class DaylightCompiler : SkyCompiler
{
    private readonly SunSkyLight _light;
    private readonly Frame _axes;
    private readonly Vec3 _towardsSun;
    private readonly double _sunAngle;

    public DaylightCompiler(SunSkyLight light)
        : base(image: null)
    {
        (_light, _axes) = (light, Frame.About(light.Up.NormalizedOr(Vec3.UnitZ), light.East));
        _towardsSun = light.SunDirection.NormalizedOr(_axes.W);
        _sunAngle = Math.Acos(Math.Clamp(Vec3.Dot(_towardsSun, _axes.W), -1, 1));
    }

    private Rgb? Sun => _sunAngle < Math.PI / 2 ? Sunlight.Irradiance(_sunAngle, _light.Turbidity) : null;

    public override void AddTo(LightTables tables)
    {
        Compilation compilation = tables.Compilation;
        if (Sun is { } sun)
            tables.Sampled.Add(new LightData { Kind = LightKind.Sun, First = _towardsSun, Color = sun });
        SkyData sky = SkyIn(compilation);
        var reader = new SkyReader(compilation.Tables, tables.Scene.Texturing);
        Rgb Radiance(Vec2 uv) => Sky.CutOff(reader.Radiance(sky, SkyDistribution.Direction(_axes, uv)), float.MaxValue);
        SkyDistribution Distribute() => new(_axes, FewestColumns, FewestColumns / 2, Radiance, favoursZenith: true, compilation.Workers);
        tables.Show(sky, Dome(tables, _light, _light.Samples, 1, Distribute, float.MaxValue));
    }

    public override void AddTo(PathLights lights)
    {
        if (Sun is { } sun)
            lights.AddDistant(_towardsSun, sun);
        lights.DrawSky(_light, SkyIn(lights.Compilation), new Frame(_axes.V, _axes.W, _axes.U), 2 * FewestDrawnRows);
    }

    private SkyData SkyIn(Compilation compilation) => new()
    {
        Kind = SkyKind.Daylight,
        Axes = _axes,
        Color = _light.GroundColor,
        TowardsSun = _towardsSun,
        ExtendsBelowHorizon = _light.ExtendSky ? 1 : 0,
        Profile = compilation.Tables.Add(Daylight.Profile(_sunAngle, _light.Turbidity)),
    };
}

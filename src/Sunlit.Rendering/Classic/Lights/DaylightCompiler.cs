using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Classic.Lights;

internal sealed class DaylightCompiler(SunSkyLight light) : SkyCompiler(image: null)
{
    public override void AddTo(LightTables tables)
    {
        Compilation compilation = tables.Compilation;
        var axes = Frame.About(light.Up.NormalizedOr(Vec3.UnitZ), light.East);
        Vec3 towardsSun = light.SunDirection.NormalizedOr(axes.W);
        double sunAngle = Math.Acos(Math.Clamp(Vec3.Dot(towardsSun, axes.W), -1, 1));
        if (sunAngle < Math.PI / 2)
            tables.Sampled.Add(
                new LightData { Kind = LightKind.Sun, First = towardsSun, Color = Sunlight.Irradiance(sunAngle, light.Turbidity) });
        var sky = new SkyData
        {
            Kind = SkyKind.Daylight,
            Axes = axes,
            Color = light.GroundColor,
            TowardsSun = towardsSun,
            ExtendsBelowHorizon = light.ExtendSky ? 1 : 0,
            Profile = compilation.Tables.Add(Daylight.Profile(sunAngle, light.Turbidity)),
        };
        var reader = new SkyReader(compilation.Tables, tables.Scene.Texturing);
        Rgb Radiance(Vec2 uv) => Sky.CutOff(reader.Radiance(sky, SkyDistribution.Direction(axes, uv)), float.MaxValue);
        SkyDistribution Distribute() => new(axes, FewestColumns, FewestColumns / 2, Radiance, favoursZenith: true, compilation.Workers);
        tables.Show(sky, Dome(tables, light, light.Samples, 1, Distribute, float.MaxValue));
    }
}

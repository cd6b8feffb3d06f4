using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class CornellBoxCompiler(CornellBoxLight box) : ILightCompiler
{
    private readonly (Vec3 Corner, Vec3 First, Vec3 Second) _lamp = CornellRoom.LampOf(box);

    public Instance Surface(FrameCache cache) => cache.Get(box, () => CornellRoom.Walls(box));

    public void AddTo(LightTables tables)
    {
        if (box.Samples <= 0)
            return;
        tables.Sampled.Add(new LightData
        {
            Kind = LightKind.CornellLamp,
            Position = _lamp.Corner - Vec3.UnitZ * tables.Scene.Geometry.Lift,
            First = _lamp.First,
            Second = _lamp.Second,
            Radius = CornellRoom.BoundsOf(box).Min.Z,
            Color = box.Radiance,
            Doublings = tables.Doublings(box.Samples),
        });
    }

    public void AddTo(PathLights lights) { }

    public PhotonSource Photons(float lift, Bounds scene)
    {
        Rgb power = box.Radiance * (Scalar.Pi * _lamp.First.Y * _lamp.Second.X);
        var facing = Frame.About(-Vec3.UnitZ);
        return new PhotonSource(power.Luminance, (place, aim) =>
            Emission.From(_lamp.Corner + _lamp.First * place.X + _lamp.Second * place.Y, facing, aim, power, lift));
    }
}

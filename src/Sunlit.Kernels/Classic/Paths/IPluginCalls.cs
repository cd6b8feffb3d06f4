using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>Where the kernels call users' code. A scene that has any is rendered on the CPU, so other devices leave these empty.</summary>
internal interface IPluginCalls<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Fills in the surface of the plug-in shader that has this number.</summary>
    void DescribeByPlugin(int number, in PathRay ray, in SurfacePoint point, ref Surface surface);

    Rgb IrradianceByPlugin(in PathRay ray, in SurfacePoint point);

    /// <summary>Fills in a sample of the plug-in light that has this number, from a point of the unit square.</summary>
    void AimByPlugin(int number, TLane x, TLane y, ref Receivers<TLane> receivers, ref Illumination<TLane> light);

    /// <summary>Shows a plug-in that is listing them the light samples that reach a point, which is in the first lane.</summary>
    void ShowLightToPlugin(ref Illumination<TLane> light, TLane weight);
}

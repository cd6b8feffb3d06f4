using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Classic.Gi;

namespace Sunlit.Rendering.Classic.Hosting;

internal static class PluginPhotons
{
    /// <summary>Gives the surface that a photon meets, or null if the shader has itself seen the photon to its end.</summary>
    public static Surface? Meet(
        CpuDevice device, int number, PhotonPass pass, in SurfacePoint point, ref PathRay photon, List<Landing> landings)
    {
        var host = PluginHost.Of(device);
        if (host.Plugins.Shaders[number] is not TracingShader shader)
            return host.SurfaceOf(number, point);
        var site = new ShadingSite(host, default, photon, point) { Photons = (pass, landings) };
        shader.ScatterPhoton(site);
        photon.Weight = site.Ray.Weight;
        return null;
    }
}

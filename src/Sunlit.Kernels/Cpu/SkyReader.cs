using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>Reads skies and glows as the kernels will, while the rest of their scene is still being compiled. Thread-safe.</summary>
internal sealed class SkyReader(TableStore tables, TextureTables texturing, GeometryData geometry = default)
{
    private readonly TableStore _tables = tables;
    private readonly TextureTables _texturing = texturing;
    private readonly GeometryData _geometry = geometry;

    public Rgb Radiance(in SkyData sky, Vec3 direction) => Sky.Radiance(new SkyView(this), sky, direction);

    public Rgb Sample(in ImageData image, Vec2 uv) => image.Sample(new SkyView(this), uv);

    /// <summary>What the front of a surface gives off at a hit.</summary>
    public Rgb Glow(in NearestSurfaceData shader, Vec3 position, in Hit hit)
    {
        var view = new SkyView(this);
        Locator.Locate(view, position, Vec3.Zero, 0f, hit, -1, out SurfacePoint point);
        return shader.Emission.At(view, point) * Principled.Coverage(view, shader, point, MeshAttributes.Color(view, hit).W);
    }

    private readonly unsafe struct SkyView(SkyReader reader) : ITextureView
    {
        public ref readonly TextureTables Texturing => ref reader._texturing;
        public ref readonly GeometryData Geometry => ref reader._geometry;

        [MethodImpl(Inline.Always)]
        public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref ((T*)reader._tables.AddressOf(table.Id))[index];

        /// <summary>Users' code does not run while a scene is compiled.</summary>
        public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => Rgb.Grey(0.5f);
    }
}

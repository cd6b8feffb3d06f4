using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Cpu;

/// <summary>Reads a sky as the kernels will, while the rest of its scene is still being compiled. Thread-safe.</summary>
internal sealed class SkyReader(TableStore tables, TextureTables texturing)
{
    private readonly TableStore _tables = tables;
    private readonly TextureTables _texturing = texturing;

    public Rgb Radiance(in SkyData sky, Vec3 direction) => Sky.Radiance(new SkyView(this), sky, direction);

    public Rgb Sample(in ImageData image, Vec2 uv) => image.Sample(new SkyView(this), uv);

    private readonly unsafe struct SkyView(SkyReader reader) : ITextureView
    {
        public ref readonly TextureTables Texturing => ref reader._texturing;
        public ref readonly GeometryData Geometry => throw new NotSupportedException();

        [MethodImpl(Inline.Always)]
        public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref ((T*)reader._tables.AddressOf(table.Id))[index];

        public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => throw new NotSupportedException();
    }
}

using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Tabulates the albedos that a scene's materials need. Each table is made once in a process.</summary>
internal static class AlbedoCompiler
{
    private const int Fine = 32;
    private const int Coarse = 16;

    private static Row[]? _specular;
    private static Row[]? _anisotropic;
    private static Row[]? _glass;
    private static Row[]? _sheen;

    public static AlbedoTables Compile(Parts parts, bool hasRoughSolids, TableStore tables, Workers workers)
    {
        AlbedoTables albedos = default;
        if ((parts & Parts.Scattering & ~Parts.Diffuse) != 0)
            albedos.Specular = new(tables.Add(_specular ??= Tabulate(Fine, 1, workers, Specular)), Fine);
        if (parts.HasFlag(Parts.Anisotropy))
        {
            _anisotropic ??= Tabulate(Coarse, AlbedoTables.StretchSlices * AlbedoTables.AzimuthSlices, workers, Anisotropic);
            albedos.Anisotropic = new(tables.Add(_anisotropic), Coarse);
        }

        if (hasRoughSolids)
            albedos.Glass = new(tables.Add(_glass ??= Tabulate(Coarse, AlbedoTables.IndexSlices, workers, Glass)), Coarse);
        if (parts.HasFlag(Parts.Sheen))
            albedos.Sheen = new(tables.Add(_sheen ??= Tabulate(2 * Fine, 1, workers, Sheen)), 2 * Fine);
        return albedos;
    }

    private static Vec2 Specular(float cosine, float roughness, int slice) =>
        AlbedoIntegrator.Specular(cosine, 1f, roughness * roughness, roughness * roughness);

    private static Vec2 Anisotropic(float cosine, float roughness, int slice)
    {
        float lesser = roughness * (slice / AlbedoTables.AzimuthSlices) / (AlbedoTables.StretchSlices - 1f);
        float towardsX = slice % AlbedoTables.AzimuthSlices / (AlbedoTables.AzimuthSlices - 1f);
        return AlbedoIntegrator.Specular(cosine, towardsX, roughness * roughness, lesser * lesser);
    }

    private static Vec2 Glass(float cosine, float roughness, int slice)
    {
        float root = AlbedoTables.LargestContrast * slice / (AlbedoTables.IndexSlices - 1f);
        float index = Math.Max((1f + root * root) / (1f - root * root), 1.001f), width = roughness * roughness;
        return new Vec2(AlbedoIntegrator.Glass(cosine, width, index), AlbedoIntegrator.Glass(cosine, width, 1f / index));
    }

    private static Vec2 Sheen(float cosine, float roughness, int slice) => new(AlbedoIntegrator.Sheen(cosine, roughness) * cosine, 0f);

    private static Row[] Tabulate(int size, int slices, Workers workers, Func<float, float, int, Vec2> albedo)
    {
        var rows = new Row[size * size * slices];
        workers.For(size * slices, line =>
        {
            Vec2 next = default;
            for (int column = size - 1; column >= 0; column--)
            {
                float root = column / (size - 1f);
                Vec2 own = albedo(Math.Max(root * root, 1e-4f), line % size / (size - 1f), line / size);
                rows[line * size + column] = new Row(own.X, next.X, own.Y, next.Y);
                next = own;
            }
        });
        return rows;
    }
}

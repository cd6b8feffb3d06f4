using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Atlases;

/// <summary>A target cut into charts. Instances of one mesh that differ only in place, turn and size share them.</summary>
/// <param name="Size">What a length of 1 in the charts is in the world.</param>
/// <param name="Problem">Why the layout that it brought was not used, if it brought one.</param>
internal sealed record SurfaceCharts(WeldedSurface Surface, List<Chart> Charts, float Size, string? Problem)
{
    /// <summary>A level has thousands of layouts to check, and an overlap that is finer than this is less than a texel.</summary>
    private const int CheckingGrid = 256;

    /// <summary>A chart that takes less of a page packs well in any shape, and costs mostly its gutter.</summary>
    private const double SmallShare = 1.0 / 256;

    /// <param name="pageArea">How much of the world a page holds; null if one holds it all.</param>
    public static SurfaceCharts[] Of(List<BakeTarget> targets, double? pageArea, Workers workers)
    {
        Dictionary<TriangleMesh, int> meshes = new(ReferenceEqualityComparer.Instance);
        int NumberOf(TriangleMesh mesh) => meshes.TryAdd(mesh, meshes.Count) ? meshes.Count - 1 : meshes[mesh];
        int[][] groups =
        [
            .. Enumerable.Range(0, targets.Count)
                .GroupBy(index => (NumberOf(targets[index].Triangles), ShapeOf(targets[index].Instance.Motion.First)))
                .Select(group => group.ToArray())
                .OrderByDescending(group => targets[group[0]].Mesh.FaceCount),
        ];
        var surfaces = new WeldedSurface[groups.Length];
        workers.For(groups.Length, group =>
            surfaces[group] = new WeldedSurface(targets[groups[group][0]].Triangles, targets[groups[group][0]].Instance.Motion.First));
        float Size(int group, int index) =>
            surfaces[group].Size * SizeOf(targets[index].Instance.Motion.First) / SizeOf(targets[groups[group][0]].Instance.Motion.First);
        double smallArea = SmallShare * (pageArea ??
            groups.Index().Sum(group => surfaces[group.Index].TotalArea * group.Item.Sum(index => Math.Pow(Size(group.Index, index), 2))));

        var all = new SurfaceCharts[targets.Count];
        workers.For(groups.Length, group =>
        {
            double largest = groups[group].Max(index => Size(group, index));
            SurfaceCharts shared = Of(targets[groups[group][0]], surfaces[group], smallArea / (largest * largest));
            foreach (int index in groups[group])
                all[index] = shared with { Size = Size(group, index) };
        });
        return all;
    }

    private static SurfaceCharts Of(BakeTarget target, WeldedSurface surface, double smallArea)
    {
        string? problem = target.Mesh.Uvs is null ? null : UvReport.Of([target.Mesh], CheckingGrid).Problem;
        List<Chart> charts = surface.TotalArea == 0 ? []
            : target.Mesh.Uvs is not null && problem is null ? Islands.Of(surface, target.Mesh)
            : Unwrapper.ChartsOf(surface, new ChartBuilder(surface), smallArea);

        // Each chart's turn is found here, on all the threads, rather than by the packer on one.
        return new SurfaceCharts(surface, charts.FindAll(chart => chart.Length > 0f), surface.Size, problem);
    }

    private static float SizeOf(Transform toWorld) =>
        MathF.Sqrt(toWorld.X.LengthSquared + toWorld.Y.LengthSquared + toWorld.Z.LengthSquared);

    /// <summary>The lengths of a transform's axes and the angles between them, to a part in a thousand.</summary>
    private static (int, int, int, int, int, int) ShapeOf(Transform toWorld)
    {
        (Vec3 x, Vec3 y, Vec3 z) = (toWorld.X, toWorld.Y, toWorld.Z);
        int Length(Vec3 axis) => (int)MathF.Round(1000f * MathF.Log(axis.Length / SizeOf(toWorld)));
        static int Angle(Vec3 first, Vec3 second) => (int)MathF.Round(1000f * Vec3.Dot(first.Normalized(), second.Normalized()));
        return (Length(x), Length(y), Length(z), Angle(x, y), Angle(y, z), Angle(z, x));
    }
}

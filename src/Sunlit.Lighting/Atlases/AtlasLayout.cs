using System.Numerics;
using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;

namespace Sunlit.Lighting.Atlases;

/// <summary>Packs the charts of many instances onto pages. An instance keeps to one page, since a material names one map.</summary>
internal sealed class AtlasLayout(AtlasOptions atlas, int margin, RenderOptions options, Action<Diagnostic>? report, Workers workers)
{
    public const int MostPages = 1000;

    private const int MostCells = 2048;

    private readonly ChartPacker _packer =
        new(options.Width, options.Height, margin, chart => ChartBuilder.Cut(chart, chart.Part), MostCells)
        {
            MergesSizes = true,

            // An atlas's seams are stitched, so they cost it less.
            GoodCoverage = 0.72,
        };

    private string PageSize => $"{options.Width} × {options.Height} texels with a margin of {margin}";

    /// <summary>Gives the targets of each page, with their new UVs.</summary>
    /// <exception cref="SceneException">They do not fit.</exception>
    public BakeTarget[][] Arrange(List<BakeTarget> targets)
    {
        if (atlas is { Density: null, Scales.IsEmpty: true } && ShareALayout(targets))
            return [[.. targets]];
        float[] factors = Factors(targets);
        double? pageArea = (double)options.Width * options.Height / atlas.Density / atlas.Density;
        SurfaceCharts[] surfaces = SurfaceCharts.Of(targets, pageArea, workers);
        Warn(targets.Where((_, index) => surfaces[index].Charts.Count == 0), _ => "has no area, and is not baked");
        Warn(
            targets.Where((_, index) => surfaces[index].Problem is not null),
            first => $"is unwrapped anew, since {surfaces[targets.IndexOf(first)].Problem}");

        // The packer's limits are made for an area of about 1.
        double unit = Math.Sqrt(surfaces.Select((each, index) => each.Surface.TotalArea * Math.Pow(each.Size * factors[index], 2)).Sum());
        List<Member> members =
        [
            .. surfaces.Select((each, index) => new Member(
                targets[index], each.Surface,
                each.Charts.ConvertAll(chart => chart.Scaled((float)(each.Size * factors[index] / unit), index)))),
        ];
        members.RemoveAll(member => member.Charts.Count == 0);
        if (members.Count == 0)
            throw new SceneException("none of the scene's instances has any area to bake");
        return atlas.Density is { } density ? [.. Paginate(members, (float)(density * unit))] : [Place(members, FillPage(members))];
    }

    /// <summary>A level that was laid out as a whole keeps that layout to the bit.</summary>
    private static bool ShareALayout(List<BakeTarget> targets) =>
        targets.TrueForAll(target => target.Mesh.Uvs is not null) && UvReport.Of(targets.Select(target => target.Mesh)).Problem is null;

    private static List<Chart> ChartsOf(List<Member> members) => [.. members.SelectMany(member => member.Charts)];

    private float[] Factors(List<BakeTarget> targets)
    {
        float[] factors = [.. targets.Select(_ => 1f)];
        foreach ((string pattern, float factor) in atlas.Scales)
        {
            var names = new NamePatterns([pattern]);
            for (int index = 0; index < factors.Length; index++)
                factors[index] = BakeTarget.IsNamed(targets[index].Instance, names) ? factor : factors[index];
            if (!names.Matched.Any())
                throw new SceneException($"nothing that is baked is named '{pattern}', so it cannot be scaled");
        }
        return factors;
    }

    private Packing FillPage(List<Member> members) => _packer.Pack(ChartsOf(members)) ?? throw new SceneException(
        $"{ChartsOf(members).Count} charts do not fit in {PageSize}; raise the resolution, or give --bake-density for more pages");

    /// <summary>Each page takes the largest instances that are likely to fit, and fewer until they do.</summary>
    private List<BakeTarget[]> Paginate(List<Member> members, float scale)
    {
        const double FirstGuess = 1, Retreat = 0.94;
        Dictionary<Member, double> shares =
            members.ToDictionary(member => member, member => member.Charts.Sum(chart => _packer.ShareOf(chart, scale)));
        if (!(shares.Values.Sum() <= MostPages))
            throw new SceneException($"that density needs more than the limit of {MostPages} pages of {PageSize}");
        List<Member> waiting = [.. members.OrderByDescending(member => shares[member])];
        List<BakeTarget[]> pages = [];
        List<BakeTarget> shrunk = [];
        for (double fill = FirstGuess; waiting.Count > 0;)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            List<Member> chosen = [];
            double taken = 0;
            foreach (Member member in waiting.Where(member => chosen.Count == 0 || taken + shares[member] <= fill))
            {
                chosen.Add(member);
                taken += shares[member];
            }
            Packing? packing = _packer.Pack(ChartsOf(chosen), scale);
            if (packing is null && chosen.Count > 1)
            {
                fill = Retreat * taken;
                continue;
            }
            if (packing is null)
                shrunk.Add(chosen[0].Target);
            pages.Add(Place(chosen, packing ?? FillPage(chosen)));
            waiting = [.. waiting.Except(chosen)];
            fill = FirstGuess;
        }
        Warn(shrunk, _ => $"gets a page of its own and a lower density, as it does not fit in {PageSize}");
        return pages;
    }

    private BakeTarget[] Place(List<Member> members, Packing packing)
    {
        ILookup<int, (Chart Chart, Matrix3x2)> placements = packing.Placements.ToLookup(placement => placement.Chart.Owner);
        var placed = new BakeTarget[members.Count];
        workers.For(placed.Length, index =>
        {
            Packing own = packing with { Placements = [.. placements[members[index].Charts[0].Owner]] };
            double texels = own.Placements.Sum(placement => placement.Chart.Area) * own.Scale * own.Scale;
            Vec2[] uvs = Unwrapper.Uvs(members[index].Surface, own, new Vector2(options.Width, options.Height));
            placed[index] =
                members[index].Target.With(new LightmapLayout(uvs, own.Placements.Length, texels / options.Width / options.Height));
        });
        return [.. placed.OrderBy(target => target.Index)];
    }

    private void Warn(IEnumerable<BakeTarget> targets, Func<BakeTarget, string> fate)
    {
        if (targets.ToList() is not [var first, .. var others])
            return;
        string more = others.Count > 0 ? $" (and so for {others.Count} more)" : "";
        report?.Invoke(Diagnostic.Warning($"'{first.Instance.Name}' {fate(first)}{more}", first.Instance.Location));
    }

    private sealed class Member(BakeTarget target, WeldedSurface surface, List<Chart> charts)
    {
        public BakeTarget Target => target;

        public WeldedSurface Surface => surface;

        public List<Chart> Charts => charts;
    }
}

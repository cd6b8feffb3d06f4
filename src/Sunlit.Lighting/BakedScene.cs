using System.Collections.Immutable;
using Sunlit.Imaging;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting;

/// <summary>An instance's place in a bake.</summary>
/// <param name="Mesh">Its triangles, in its own space.</param>
/// <param name="Uvs">Three a face, with v = 0 at the map's bottom row.</param>
/// <param name="Map">Which of <see cref="BakedScene.Maps"/> it is on.</param>
public sealed record BakedInstance(string Name, TriangleMesh Mesh, ImmutableArray<Vec2> Uvs, int Map);

/// <summary>A scene's lightmaps, in memory.</summary>
public sealed class BakedScene
{
    private readonly BakePlan _plan;
    private readonly BakePass _pass;
    private readonly Action<Diagnostic> _report;

    private BakedScene(BakeRun run, ImmutableArray<Picture> maps)
    {
        (_plan, _pass, _report, Maps) = (run.Plan, run.Options.Pass, run.Renderer.Settings.Report ?? (_ => { }), maps);
        Instances =
        [
            .. _plan.Maps.SelectMany((targets, map) =>
                targets.Select(target => new BakedInstance(target.ShortName, target.Triangles, [.. BakedModel.CornerUvs(target)], map))),
        ];
    }

    /// <summary>Each has the scene's resolution.</summary>
    public ImmutableArray<Picture> Maps { get; }

    public ImmutableArray<BakedInstance> Instances { get; }

    /// <exception cref="SceneException">The scene cannot be baked.</exception>
    public static BakedScene Bake(
        Scene scene, BakeOptions options, RenderSettings? settings = null, IProgress<RenderProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scene);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)options.Margin, (uint)BakeOptions.WidestMargin);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Atlas?.Density ?? 1f);
        using var run = new BakeRun(scene, options, settings ?? new RenderSettings(), cancellation);
        Picture Draw(BakeTarget[] map)
        {
            var memory = new MemorySink();
            using IPictureSink sink = run.Finishing(map, memory);
            run.Draw(map, new RenderJob(sink), scene.Options.BucketSize, progress);
            return memory.Picture;
        }
        return new BakedScene(run, [.. run.Plan.Maps.Select(Draw)]);
    }

    /// <summary>Writes the whole scene as binary glTF, with the layout as <c>TEXCOORD_1</c> and the maps on its materials.</summary>
    /// <param name="display">The exposure and tone map of a combined map.</param>
    /// <exception cref="InvalidOperationException">The pass is one of normals or directions, for which glTF has no place.</exception>
    public void WriteGlb(Stream stream, OutputOptions? display = null) =>
        BakedModel.Write(
            stream, _plan, _pass, [.. Maps.Select(map => BakedModel.Encode(map, _pass, display ?? new OutputOptions()))], _report);
}

using Sunlit.Cli.Baking;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Cli.Flags;

/// <summary>Lightmaps in place of the camera's view.</summary>
internal sealed class BakeFlags(Job job)
{
    private readonly List<string> _names = [];
    private bool? _fromCamera;
    private string? _meshFormat;

    // One of the flags that mean nothing unless something is baked.
    private string? _needsBake;

    // Made late, so that a render that bakes nothing does not load its assembly.
    private BakeOptions Options => job.Bake ?? new BakeOptions();

    public static FlagGroup For(Job job) => new BakeFlags(job).Declare();

    private static bool IsMeshFormat(string word) => word.ToLowerInvariant() is "glb" or "obj";

    private FlagGroup Declare() => new(
        "Baking",
        new Flag<string[]>("-bake", Repeated(Text("NAME")),
            "Renders this instance's lightmap. Repeat it, or give 'all', with {name} in -o.", _names.AddRange),
        Detail("-bakedir", Choice("DIRECTION", "ortho", "view"),
            "ortho (the default) looks straight down each normal; view looks from the camera.", way => _fromCamera = way == "view"),
        Detail("--bake-margin", Whole("N", 0, BakeOptions.WidestMargin), "Pads each island by N texels, so that filtering shows no seams.",
            texels => job.Bake = Options with { Margin = texels }),
        Detail("--bake-pass", Choice("PASS", "combined", "lighting", "direct", "indirect", "occlusion", "normal"),
            "combined (the default), lighting, direct, indirect, occlusion or normal.",
            pass => job.Bake = Options with { Pass = Enum.Parse<BakePass>(pass, ignoreCase: true) }),
        Detail("--bake-distance", Number("D", 1e-9f), "How far the occlusion pass looks.",
            distance => job.Bake = Options with { OcclusionDistance = distance }),
        Detail("--bake-unwrap", Choice("FORMAT", "glb", "obj").Optional("glb", IsMeshFormat),
            "Lays out meshes with unfit UVs, and writes each beside its map as glb or obj.",
            format => (_meshFormat, job.Bake) = (format, Options with { Unwrap = true })))
    {
        Then = Conclude,
    };

    private Flag<T> Detail<T>(string name, Value<T> value, string description, Action<T> apply) => new(name, value, description, given =>
    {
        _needsBake = name;
        apply(given);
    });

    private void Conclude()
    {
        if (_names.Count == 0 && _needsBake is null)
            return;
        job.Settings = job.Settings with { Bake = Options.For(_names) };
        job.Input.Options = job.Input.Options with { RequireCamera = false };
        job.Input.EditOptions(Apply);
        CheckPass(Options);
        if (!job.Settings.Layers.IsEmpty)
            throw new UsageException("--aov adds layers to the camera's view, and a bake has none; see --bake-pass");

        // One map with a plain name is an ordinary picture, which can be animated, split and resumed like any other.
        bool isSeveral = _names.Contains(BakeSettings.All) || _names.Select(BakeTarget.Shorten).Distinct().Count() > 1;
        if (isSeveral || _meshFormat is not null || job.Output.Paths.Any(MapNames.IsPattern))
            BakeSeparately(isSeveral);
    }

    private RenderOptions Apply(RenderOptions options) => options with
    {
        BakeInstance = _names.Count > 0
            ? _names[0]
            : options.BakeInstance ?? throw new UsageException($"{_needsBake} changes nothing without -bake NAME"),
        BakeViewDependent = _fromCamera ?? options.BakeViewDependent,
    };

    private void CheckPass(BakeOptions settings)
    {
        if (settings is { OcclusionDistance: not null, Pass: not BakePass.Occlusion })
            throw new UsageException("--bake-distance changes nothing without --bake-pass occlusion");
        if (settings.Pass != BakePass.Normal || job.Output.Paths.All(PictureFile.IsLinear))
            return;
        if (job.Output.Paths.Any(PictureFile.IsLinear))
            throw new UsageException("--bake-pass normal cannot write EXR, HDR or IGI and another format in one run");
        job.Output.Wrappers.Add(RecoloringSink.AsData);
    }

    private void BakeSeparately(bool isSeveral)
    {
        if (job.Action != Job.RenderPicture || job.Resumes)
        {
            throw new UsageException(
                "several bakes, {name} and --bake-unwrap cannot be used with -anim, --resume or a flag that renders no picture");
        }
        if (isSeveral && !job.Output.IsNamed)
            job.Output.Add(MapNames.Placeholder + ".png");
        if (isSeveral && job.Output.Paths.FirstOrDefault(path => !MapNames.IsPattern(path)) is { } shared)
            throw new UsageException($"every map would be written to '{shared}'; put {MapNames.Placeholder} in the name");
        job.Action = (_, scenePath) => new BakeJob(job, _meshFormat).Run(scenePath);
    }
}

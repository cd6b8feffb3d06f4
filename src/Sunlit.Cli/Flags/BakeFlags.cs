using Sunlit.Cli.Baking;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Sinks;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Batches;
using Sunlit.Lighting.Atlases;
using Sunlit.Lighting.Baking;
using Sunlit.Lighting.Export;
using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Cli.Flags;

/// <summary>Lightmaps in place of the camera's view.</summary>
internal sealed class BakeFlags(Job job)
{
    private readonly List<string> _names = [];
    private bool? _fromCamera;
    private BakeFiles? _files;

    // One of the flags that mean nothing unless something is baked.
    private string? _needsBake;

    // Made late, so that a render that bakes nothing does not load its assembly.
    private BakeOptions Options => job.Bake ?? new BakeOptions();

    private BakeFiles Files => _files ?? new BakeFiles();

    private AtlasOptions Atlas
    {
        get => Options.Atlas ?? new AtlasOptions();
        set => job.Bake = Options with { Atlas = value };
    }

    public static FlagGroup For(Job job) => new BakeFlags(job).Declare();

    private static bool IsMeshFormat(string word) => word.ToLowerInvariant() is "glb" or "obj";

    private static Tuple<string, float> ReadScale(string word) => word.LastIndexOf('=') is > 0 and int mark
        ? Tuple.Create(word[..mark], Number("FACTOR", 0.001f, 1000f).Read(word[(mark + 1)..]))
        : throw new UsageException($"'{word}' must be a pattern and a factor, as in floor*=2");

    private FlagGroup Declare() => new(
        "Baking",
        new Flag<string[]>("-bake", Repeated(Text("NAME")),
            "Renders this instance's lightmap. Repeat it, or give a pattern or 'all', with {name} in -o or --bake-atlas.", _names.AddRange),
        Detail("--bake-skip", Repeated(Text("PATTERN")), "Leaves these instances unbaked, to cast shadows only. May be repeated.",
            patterns => job.Bake = Options with { Skipped = [.. patterns] }),
        Detail("-bakedir", Choice("DIRECTION", "ortho", "view"),
            "ortho (the default) looks straight down each normal; view looks from the camera.", way => _fromCamera = way == "view"),
        Detail("--bake-margin", Whole("N", 0, BakeOptions.WidestMargin), "Pads each island by N texels, so that filtering shows no seams.",
            texels => job.Bake = Options with { Margin = texels }),
        Detail("--bake-pass", Choice("PASS", "combined", "lighting", "direct", "indirect", "occlusion", "normal", "direction"),
            "combined (the default), lighting, direct, indirect, occlusion, normal or direction.",
            pass => job.Bake = Options with { Pass = Enum.Parse<BakePass>(pass, ignoreCase: true) }),
        Detail("--bake-distance", Number("D", 1e-9f), "How far the occlusion pass looks.",
            distance => job.Bake = Options with { OcclusionDistance = distance }),
        Detail("--bake-unwrap", Choice("FORMAT", "glb", "obj").Optional("glb", IsMeshFormat),
            "Lays out meshes with unfit UVs, and writes each beside its map as glb or obj.",
            format => (_files, job.Bake) = (Files with { MeshFormat = format }, Options with { Unwrap = true })),
        Detail("--bake-uv", Whole("N", 0, 1), "The set of UVs that is the layout; by default 1, if it is fit.",
            set => job.Bake = Options with { UvSet = set }),
        new Flag("--bake-atlas", "Packs all that is baked into one map, at an even density.",
            () => (_needsBake, Atlas) = ("--bake-atlas", Atlas)),
        Detail("--bake-density", Number("TEXELS_PER_UNIT", 1e-9f), "Makes an atlas of as many numbered pages as this needs.",
            density => Atlas = Atlas with { Density = density }),
        Detail("--bake-scale", Repeated(Text("PATTERN=FACTOR").Select(ReadScale)),
            "Multiplies the density of these instances in an atlas. May be repeated.",
            scales => Atlas = Atlas with { Scales = [.. scales.Select(scale => (scale.Item1, scale.Item2))] }),
        Detail("--bake-model",
            Text("FILE").Where(path => path.EndsWith(".glb", StringComparison.OrdinalIgnoreCase), path => $"'{path}' must end in .glb"),
            "Makes an atlas, and writes the whole scene with it as a .glb.",
            path => (_files, Atlas) = (Files with { Model = path }, Atlas)),
        Detail("--bake-pages", Ascending(Whole("FIRST", 1), Whole("LAST")), "Renders just these pages of an atlas, and writes no model.",
            ends => (_files, Atlas) = (Files with { Pages = new FrameRange(ends[0], ends[1]) }, Atlas)))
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
        job.Bake = Options with { Names = [.. _names] };
        job.Settings = job.Settings with { Bake = Options.ForRenderer() };
        job.Input.Options = job.Input.Options with { RequireCamera = false };
        job.Input.EditOptions(Apply);
        if (Options.Atlas is not null)
            ConcludeAtlas();
        CheckPass(Options);
        if (!job.Settings.Layers.IsEmpty)
            throw new UsageException("--aov adds layers to the camera's view, and a bake has none; see --bake-pass");

        // One map with a plain name is an ordinary picture, which can be animated, split and resumed like any other.
        bool isSeveral = _names.Contains(BakeSettings.All) || _names.Select(BakeTarget.Shorten).Distinct().Count() > 1;
        bool isSpecial = Options is { Atlas: not null } or { Unwrap: true } or { Pass: BakePass.Direction };
        if (isSeveral || isSpecial || _names.Exists(BakeSettings.IsPattern) || job.Output.Paths.Any(MapNames.IsPattern))
            BakeSeries(isSeveral && Options.Atlas is null);
    }

    private void ConcludeAtlas()
    {
        const int UsualSide = 1024;
        if (Files.MeshFormat is not null)
            throw new UsageException("an atlas unwraps what it must, and --bake-model writes its meshes; leave out --bake-unwrap");
        if (job.Output.Paths.Any(MapNames.IsPattern))
            throw new UsageException($"an atlas has many instances, so {MapNames.Placeholder} stands for nothing; # is the page");
        job.Input.Options = job.Input.Options with { Studio = job.Input.Options.Studio with { OnlyLights = true } };
        if (job.Flags.Find(flag => flag.Name == "-resolution")?.Given is null)
            job.Input.EditOptions(options => options with { Width = UsualSide, Height = UsualSide });
        if (Files is not { Model: { } model, Pages: null })
            return;
        if (!job.Output.IsNamed)
            job.Output.Add(Path.ChangeExtension(model, "exr"));
        if (BakedModel.UseOf(Options.Pass) is not { } use)
            throw new UsageException("a model has no place for normals or directions; bake them with --bake-atlas, in the same layout");
        if (job.Settings.Region is not null || !Shot.IsFile(job.Output.Paths[0]))
            throw new UsageException("--bake-model needs the whole map, in a file");
        if (use == BakedUse.Lighting && !job.Output.Paths.Any(PictureFile.IsLinear))
            job.Log.Warning("no -o is an .exr or .hdr, so the model's light is clipped at 1");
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
        if (settings.Pass is not (BakePass.Normal or BakePass.Direction) || job.Output.Paths.All(PictureFile.IsLinear))
            return;
        if (job.Output.Paths.Any(PictureFile.IsLinear))
            throw new UsageException("normals and directions cannot be written to EXR, HDR or IGI and another format in one run");
        job.Output.Wrappers.Add(RecoloringSink.AsData);
    }

    private void BakeSeries(bool isSeveral)
    {
        if (job.Action != Job.RenderPicture)
            throw new UsageException("only one plain map can be baked with -anim, or with a flag that renders no picture");
        if (Files.MeshFormat is not null && !Shot.IsFile(job.Output.Paths[0]))
            throw new UsageException("--bake-unwrap writes a mesh beside the map, so the first -o must be a file");
        if ((isSeveral || (Options.Atlas is null && _names.Exists(BakeSettings.IsPattern))) && !job.Output.IsNamed)
            job.Output.Add(MapNames.Placeholder + ".png");
        if (isSeveral && job.Output.Paths.FirstOrDefault(path => !MapNames.IsPattern(path)) is { } shared)
            throw new UsageException(
                $"every map would be written to '{shared}'; put {MapNames.Placeholder} in the name, or add --bake-atlas");
        job.OpenSeries = scenePath => new BakeJob(job, Files, scenePath);
        job.Action = (_, scenePath) => BakeJob.Run(job, Files, scenePath);
    }
}

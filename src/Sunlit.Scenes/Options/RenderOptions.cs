using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Scenes.Options;

/// <summary>How a scene is rendered. The defaults are Sunflow's.</summary>
public sealed record RenderOptions
{
    internal static readonly string[] SamplerNames = ["bucket", "multipass", "fast", "ipr"];
    internal static readonly string[] BucketOrderNames = ["hilbert", "spiral", "row", "column", "diagonal", "random"];

    public int Width { get; init; } = 640;
    public int Height { get; init; } = 480;
    public Sampler Sampler { get; init; }

    /// <summary>Level k takes 4ᵏ samples a pixel; from −4 to 5.</summary>
    public int AaMin { get; init; }

    public int AaMax { get; init; }

    /// <summary>Null is the sampler's own default; see <see cref="SamplesInForce"/>.</summary>
    public int? Samples { get; init; }

    public int SamplesInForce => Sampler == Sampler.Multipass ? Math.Max(1, Samples ?? 16) : Math.Clamp(Samples ?? 1, 1, 256);
    public float Contrast { get; init; } = 0.1f;
    public bool Jitter { get; init; }

    /// <summary>Shows the density of samples in place of the picture.</summary>
    public bool ShowAa { get; init; }

    public bool AaCache { get; init; }

    /// <summary>The filter's name, such as <c>mitchell</c>.</summary>
    public string Filter { get; init; } = "box";

    /// <summary>The kernel, when the filter is a plug-in's.</summary>
    public FilterKernel? CustomFilter { get; init; }

    /// <summary>If positive, the kernel is stretched to this width.</summary>
    public float FilterSize { get; init; }

    public int BucketSize { get; init; } = 32;
    public BucketOrder BucketOrder { get; init; }
    public bool ReverseBuckets { get; init; }

    /// <summary>0 is one for each processor.</summary>
    public int Threads { get; init; }

    public bool LowPriority { get; init; } = true;
    public int DiffuseDepth { get; init; } = 1;
    public int ReflectionDepth { get; init; } = 4;
    public int RefractionDepth { get; init; } = 4;
    public int TransparencyDepth { get; init; } = 10;
    public GiEngine? Gi { get; init; }
    public CausticPhotonMap? Caustics { get; init; }

    /// <summary>Shades every hit but those of gather rays.</summary>
    public Shader? OverrideShader { get; init; }

    public bool OverridePhotons { get; init; }

    /// <summary>The name of the instance whose lightmap is rendered in place of the camera's view.</summary>
    public string? BakeInstance { get; init; }

    public bool BakeViewDependent { get; init; }
    public int Seed { get; init; }

    /// <summary>Reads <c>spiral</c> or <c>reverse spiral</c>.</summary>
    internal static bool TryParseBucketOrder(string text, out BucketOrder order, out bool reversed)
    {
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        reversed = words is ["reverse" or "inverse" or "invert", _];
        int index = words.Length == 1 || reversed ? Array.IndexOf(BucketOrderNames, words[^1]) : -1;
        order = (BucketOrder)Math.Max(0, index);
        return index >= 0;
    }

    /// <summary>As <see cref="SceneElement.Bind"/>. A key here is the .sc block, a slash, and the key within it.</summary>
    internal RenderOptions Bind(Parameters parameters) => BindImage(parameters).BindWork(parameters).BindRays(parameters);

    private RenderOptions BindImage(Parameters parameters)
    {
        var side = new ValueRange(1, Limits.Resolution, ClampsBelow: true);
        var level = ValueRange.Clamped(-4, 5);
        int width = parameters.Whole("resolutionX", Width, "The picture's width.", side, "image/resolution");
        int height = parameters.Whole("resolutionY", Height, "Its height.", side, "image/resolution");
        int aaMin = parameters.Whole("aa.min", AaMin, "The coarsest level; level k takes 4ᵏ samples a pixel.", level, "image/aa");
        int aaMax = parameters.Whole("aa.max", AaMax, "The finest level, used at edges.", level, "image/aa");
        const string repeats = "Rays at each sample, for blur; 16 by default with multipass.";
        int samples = parameters.Whole("aa.samples", Samples ?? 1, repeats, ValueRange.SomeSamples, "image/samples");
        return this with
        {
            Width = width,
            Height = height,
            AaMin = aaMin,
            AaMax = Math.Max(aaMin, aaMax),
            Samples = Samples is not null || parameters.Has("aa.samples") ? samples : null,
            Sampler = (Sampler)parameters.Choice("sampler", (int)Sampler, SamplerNames, "How rays cover the picture.", "image/sampler"),
            Contrast = parameters.Number("aa.contrast", Contrast, "The difference that is an edge.", ValueRange.Share, "image/contrast"),
            Jitter = parameters.Flag("aa.jitter", Jitter, "Moves samples within their cells.", "image/jitter"),
            ShowAa = parameters.Flag("aa.display", ShowAa, "Shows the density of samples.", ""),
            AaCache = parameters.Flag("aa.cache", AaCache, "Only accepted: shading is never reused.", "image/cache"),
            Filter = parameters.Text("filter", Filter, "The pixel filter.", "image/filter"),
            FilterSize = parameters.Number("filter.size", FilterSize, "Its width; 0 is its own.", new(0, 64, true), "image/filter.size"),
            Seed = parameters.Whole("seed", Seed, "Chooses the noise.", key: "image/seed"),
        };
    }

    private RenderOptions BindWork(Parameters parameters)
    {
        int size = parameters.Whole("bucket.size", BucketSize, "A bucket's side, in pixels.", ValueRange.Clamped(16, 512), "bucket");
        string present = (ReverseBuckets ? "reverse " : "") + BucketOrderNames[(int)BucketOrder];
        const string orders = "hilbert, spiral, row, column, diagonal or random; \"reverse row\" runs backwards.";
        string name = parameters.Text("bucket.order", present, orders, "bucket");
        if (!TryParseBucketOrder(name, out BucketOrder order, out bool reversed))
            parameters.Warn("bucket.order", $"unknown bucket order '{name}', so hilbert is used{Spelling.Hint(name, BucketOrderNames)}");
        string baked = parameters.Text("baking.instance", BakeInstance ?? "", "The instance whose lightmap is rendered.", "");
        return this with
        {
            BucketSize = size,
            BucketOrder = order,
            ReverseBuckets = reversed,
            Threads = parameters.Whole("threads", Threads, "0 is one for each processor.", ValueRange.Clamped(0, 4096), ""),
            LowPriority = parameters.Flag("threads.lowPriority", LowPriority, "Only accepted: `-lopri` lowers the priority.", ""),
            BakeInstance = baked.Length > 0 ? baked : null,
            BakeViewDependent = parameters.Flag("baking.viewdep", BakeViewDependent, "Bakes as the camera sees it.", ""),
        };
    }

    private RenderOptions BindRays(Parameters parameters)
    {
        var depth = new ValueRange(0, Limits.TraceDepth, ClampsBelow: true);
        return this with
        {
            DiffuseDepth = parameters.Whole("depths.diffuse", DiffuseDepth, "Diffuse bounces.", depth, "trace-depths/diff"),
            ReflectionDepth = parameters.Whole("depths.reflection", ReflectionDepth, "Reflections.", depth, "trace-depths/refl"),
            RefractionDepth = parameters.Whole("depths.refraction", RefractionDepth, "Refractions.", depth, "trace-depths/refr"),
            TransparencyDepth = parameters.Whole("depths.transparency", TransparencyDepth, "Thin glass.", depth, "trace-depths/transp"),
            OverrideShader = parameters.Shader("override.shader", OverrideShader, "A shader for every surface.", "override"),
            OverridePhotons = parameters.Flag("override.photons", OverridePhotons, "Photons use it too.", "override"),
            Caustics = CausticPhotonMap.Bind(parameters, Caustics),
        };
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Filters;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>
/// Cryptomatte (Friedman and Jones 2015): for each pixel, the hashed names of the objects or materials that cover most of it, each
/// with its share under the picture's own filter.
/// </summary>
internal sealed class Cryptomatte
{
    /// <summary>Past this, the list of names would outweigh the picture. Mattes can still be picked, or asked for by name.</summary>
    private const int LongestManifest = 100_000;

    private const string NoShader = "(none)";

    private readonly CompiledScene _scene;
    private readonly bool _isOfObjects;
    private readonly Dictionary<Shader, string> _materials = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, float> _ids = [];
    private readonly string[] _objects = [];
    private readonly SamplingPlan _plan;

    private Cryptomatte(CompiledScene scene, IReadOnlyList<PictureLayer> layers)
    {
        (_scene, Layers, _isOfObjects) = (scene, layers, layers == PictureLayer.CryptoObject);
        if (_isOfObjects)
            _objects = [.. Enumerable.Range(0, scene.Instances.Count).Select(ObjectName)];
        for (int index = 0; index < scene.Instances.Count && !_isOfObjects; index++)
        {
            foreach (Shader shader in scene.Instances[index].Shaders.OfType<Shader>().Where(shader => !_materials.ContainsKey(shader)))
                _materials[shader] = shader.Name.Length > 0 ? shader.Name : FormattableString.Invariant($"material {_materials.Count + 1}");
        }
        foreach (string name in _isOfObjects ? _objects : _materials.Values.Append(NoShader))
            _ids[name] = IdOf(name);

        // The matte's edges should be the picture's: as hard as one sample makes them, or else smooth.
        RenderOptions options = scene.Source.Options;
        bool hasPaths = scene.OtherEngine is not null, isFiltered = hasPaths || options.Sampler == Sampler.Bucket;
        int level = hasPaths || options.Sampler == Sampler.Multipass ? 2 : isFiltered ? Math.Clamp(options.AaMax, 0, 2) : 0;
        _plan = new SamplingPlan(options with
        {
            Sampler = Sampler.Bucket,
            AaMin = level,
            AaMax = level,
            Jitter = hasPaths || options.Jitter,
            ShowAa = !isFiltered,
        });
    }

    /// <summary>Each holds two ranks: a name's hash and its share, twice.</summary>
    public IReadOnlyList<PictureLayer> Layers { get; }

    public static IEnumerable<Cryptomatte> For(CompiledScene scene, IReadOnlyList<PictureLayer> wanted) =>
        new[] { PictureLayer.CryptoObject, PictureLayer.CryptoMaterial }
            .Where(layers => layers.Any(wanted.Contains))
            .Select(layers => new Cryptomatte(scene, layers));

    /// <summary>The hash's own bits, unless they would be a float that programs do not keep: zero, a subnormal, infinity or NaN.</summary>
    public static float IdOf(string name)
    {
        uint hash = Murmur3(Encoding.UTF8.GetBytes(name));
        return BitConverter.UInt32BitsToSingle((hash >> 23 & 255) is 0 or 255 ? hash ^ 1 << 23 : hash);
    }

    public IEnumerable<PictureAttribute> Attributes()
    {
        static string Hex(float id) => BitConverter.SingleToUInt32Bits(id).ToString("x8", CultureInfo.InvariantCulture);
        string name = Layers[0].Name[..^2], key = $"cryptomatte/{Hex(IdOf(name))[..7]}/";
        yield return PictureAttribute.Of(key + "conversion", "uint32_to_float32");
        yield return PictureAttribute.Of(key + "hash", "MurmurHash3_32");
        yield return PictureAttribute.Of(key + "name", name);
        if (_ids.Count > LongestManifest)
            yield break;
        using var text = new MemoryStream();

        // Blender's reader knows no \u escapes.
        using (var json = new Utf8JsonWriter(
            text, new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            foreach ((string known, float id) in _ids)
                json.WriteString(known, Hex(id));
            json.WriteEndObject();
        }
        yield return new PictureAttribute(key + "manifest", "string", text.ToArray());
    }

    /// <summary>The pixels of each of <see cref="Layers"/>.</summary>
    public Vector4[][] Render(CpuWorker worker, FirstHits camera, PixelRect bucket)
    {
        (int level, FilterWeights filter) = (_plan.FinestLevel, _plan.Filter);
        PixelRect sampled = SamplingPlan.Grown(bucket, filter.Radius);
        int count = 1 << 2 * level;
        float[] ids = Sample(worker, camera, sampled, count);
        Vector4[][] layers = [.. Layers.Select(_ => new Vector4[bucket.Area])];
        List<(float Id, float Share)> shares = [];
        for (int pixel = 0; pixel < bucket.Area; pixel++)
        {
            shares.Clear();
            for (int tap = 0; tap < filter.Span * filter.Span; tap++)
            {
                (int across, int down) = (tap % filter.Span, tap / filter.Span);
                int source = (pixel / bucket.Width + down) * sampled.Width + pixel % bucket.Width + across;
                for (int index = 0; index < count; index++)
                {
                    float weight = filter.Of(level, ZOrder.X(index))[^(across + 1)] * filter.Of(level, ZOrder.Y(index))[^(down + 1)];
                    Add(shares, ids[source * count + index], weight);
                }
            }
            shares.Sort(static (first, second) => (second.Share, second.Id).CompareTo((first.Share, first.Id)));
            for (int rank = 0; rank < Math.Min(shares.Count, 2 * layers.Length) && shares[rank].Share > 0; rank++)
            {
                layers[rank / 2][pixel][rank % 2 * 2] = shares[rank].Id;
                layers[rank / 2][pixel][rank % 2 * 2 + 1] = Math.Min(shares[rank].Share, 1);
            }
        }
        return layers;
    }

    private static void Add(List<(float Id, float Share)> shares, float id, float weight)
    {
        for (int known = 0; known < shares.Count; known++)
        {
            if (shares[known].Id == id)
            {
                shares[known] = (id, shares[known].Share + weight);
                return;
            }
        }
        if (id != 0)
            shares.Add((id, weight));
    }

    private static uint Murmur3(ReadOnlySpan<byte> bytes)
    {
        static uint Scramble(uint word) => BitOperations.RotateLeft(word * 0xCC9E2D51, 15) * 0x1B873593;
        uint hash = 0, length = (uint)bytes.Length;
        for (; bytes.Length >= 4; bytes = bytes[4..])
            hash = BitOperations.RotateLeft(hash ^ Scramble(BinaryPrimitives.ReadUInt32LittleEndian(bytes)), 13) * 5 + 0xE6546B64;
        Span<byte> tail = stackalloc byte[4];
        bytes.CopyTo(tail);
        hash ^= Scramble(BinaryPrimitives.ReadUInt32LittleEndian(tail)) ^ length;
        hash = (hash ^ hash >> 16) * 0x85EBCA6B;
        hash = (hash ^ hash >> 13) * 0xC2B2AE35;
        return hash ^ hash >> 16;
    }

    /// <summary>The instance that a Sunflow object makes of itself goes by the object's name.</summary>
    private string ObjectName(int index) => _scene.Instances[index].Name switch
    {
        "" => FormattableString.Invariant($"object {index + 1}"),
        var name => name.EndsWith(".instance", StringComparison.Ordinal) ? name[..name.LastIndexOf('.')] : name,
    };

    /// <summary>What each sample of each pixel sees, or zero.</summary>
    private float[] Sample(CpuWorker worker, FirstHits camera, PixelRect area, int count)
    {
        float[] ids = new float[area.Area * count];
        (SampleRequest[] requests, PathRay[] rays, Hit[] hits) = (new SampleRequest[count], new PathRay[count], new Hit[count]);
        for (int pixel = 0; pixel < area.Area; pixel++)
        {
            _plan.Requests(_plan.FinestLevel, area.X + pixel % area.Width, area.Y + pixel / area.Width, requests);
            camera.Trace(worker, requests, rays, hits);
            for (int index = 0; index < count; index++)
            {
                ids[pixel * count + index] = hits[index].IsMiss ? 0 : _ids[_isOfObjects
                    ? _objects[hits[index].Instance]
                    : camera.ShaderOf(worker.Device, hits[index]) is { } shader ? _materials[shader] : NoShader];
            }
        }
        return ids;
    }
}

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>
/// A place in a glTF file's JSON, which may hold nothing. It knows its own pointer, such as <c>/nodes/3/scale</c>: errors name it,
/// and animations give their values by it.
/// </summary>
internal sealed class GltfJson
{
    private readonly JsonElement _value;
    private readonly GltfJson? _parent;

    /// <summary>The key in the parent. The root keeps the file's path here.</summary>
    private readonly string? _key;

    private readonly IReadOnlyDictionary<string, float[]>? _animated;

    private GltfJson(JsonElement value, GltfJson? parent, string? key, int position, IReadOnlyDictionary<string, float[]>? animated)
    {
        (_value, _parent, _key, Position, _animated) = (value, parent, key, position, animated);
    }

    public static JsonDocumentOptions Leniency => new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public bool Exists => _value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <summary>Its place in the array that holds it.</summary>
    public int Position { get; }

    public string Pointer => _parent is null ? "" : $"{_parent.Pointer}/{_key ?? Position.ToString(CultureInfo.InvariantCulture)}";

    /// <summary>The JSON as it is written, by which equal parts are known.</summary>
    public string Source => Exists ? Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(_value)) : "";

    private string File => _parent?.File ?? _key!;

    private float[]? AnimatedValue => _animated?.GetValueOrDefault(Pointer);

    public GltfJson this[string key] =>
        new(Holds(JsonValueKind.Object, "an object") && TryGet(key, out JsonElement child) ? child : default, this, key, 0, _animated);

    public static GltfJson Parse(ReadOnlySpan<byte> json, string path)
    {
        try
        {
            return new GltfJson(JsonElement.Parse(json.TrimEnd((byte)0), Leniency), null, path, 0, null);
        }
        catch (JsonException error)
        {
            var location = new SourceLocation(path, (int)(error.LineNumber ?? -1) + 1, (int)(error.BytePositionInLine ?? -1) + 1);
            throw new SceneException("this is not a glTF file: its JSON is not well formed", location);
        }
    }

    /// <summary>The same place, in which the given values stand for those that are written.</summary>
    public GltfJson With(IReadOnlyDictionary<string, float[]> animated) => new(_value, _parent, _key, Position, animated);

    public GltfJson Extension(string name) => this["extensions"][name];

    public GltfJson[] Items()
    {
        if (!Holds(JsonValueKind.Array, "a list"))
            return [];
        var items = new GltfJson[_value.GetArrayLength()];
        int position = 0;
        foreach (JsonElement item in _value.EnumerateArray())
            items[position] = new GltfJson(item, this, null, position++, _animated);
        return items;
    }

    public string? Text()
    {
        if (!Holds(JsonValueKind.String, "text"))
            return null;
        try
        {
            return _value.GetString();
        }
        catch (InvalidOperationException)
        {
            // Some exporters write names in their system's code page.
            return Encoding.Latin1.GetString(JsonMarshal.GetRawUtf8Value(_value)[1..^1]);
        }
    }

    /// <summary>The name of this item of a list, or the word and its position.</summary>
    public string Name(string word) => this["name"].Text() is { Length: > 0 } name ? name : $"{word}{Position}";

    public bool Flag(bool fallback) => AnimatedValue is [float value] ? value != 0f
        : _value.ValueKind == JsonValueKind.False ? false
        : Holds(JsonValueKind.True, "true or false") || fallback;

    public float Number(float fallback) => AnimatedValue is [float value] ? value : Exists ? Finite(_value) : fallback;

    public float Number(float fallback, float least, float most = float.MaxValue) => Math.Clamp(Number(fallback), least, most);

    /// <summary>A list of numbers, which must be as long as the fallback unless that is empty.</summary>
    public float[] Numbers(params ReadOnlySpan<float> fallback)
    {
        if (AnimatedValue is { } animated && (fallback.IsEmpty || animated.Length == fallback.Length))
            return animated;
        if (!Holds(JsonValueKind.Array, "a list of numbers"))
            return fallback.ToArray();
        var numbers = new float[_value.GetArrayLength()];
        if (!fallback.IsEmpty && numbers.Length != fallback.Length)
            throw Error($"must have {fallback.Length} numbers, and has {numbers.Length}");
        int position = 0;
        foreach (JsonElement item in _value.EnumerateArray())
            numbers[position++] = Finite(item);
        return numbers;
    }

    public Rgb Color(float grey, float most = 1f)
    {
        float[] color = Numbers(grey, grey, grey);
        return new Rgb(Math.Clamp(color[0], 0f, most), Math.Clamp(color[1], 0f, most), Math.Clamp(color[2], 0f, most));
    }

    /// <summary>A count, offset or index. With no fallback it must be there.</summary>
    public int Whole(int? fallback = null)
    {
        if (!Holds(JsonValueKind.Number, "a whole number"))
            return fallback ?? throw Error("is missing");
        if (_value.TryGetInt32(out int whole) && whole >= 0)
            return whole;
        return _value.TryGetDouble(out double number) && number is >= 0 and <= int.MaxValue && double.IsInteger(number)
            ? (int)number
            : throw Error($"must be a whole number from 0 to {int.MaxValue}");
    }

    /// <summary>The item of a list that this index names.</summary>
    public T In<T>(T[] items) =>
        Whole() is int index && index < items.Length ? items[index] : throw Error($"is {index}, but there are only {items.Length}");

    public SceneException Error(string fault) =>
        new($"the glTF file is damaged: {(_parent is null ? "its JSON" : Pointer)} {fault}", new SourceLocation(File));

    private bool Holds(JsonValueKind kind, string what) => _value.ValueKind == kind || (Exists ? throw Error($"must be {what}") : false);

    private bool TryGet(string key, out JsonElement child)
    {
        try
        {
            return _value.TryGetProperty(key, out child);
        }
        catch (InvalidOperationException)
        {
            throw Error("has a key that is not valid text");
        }
    }

    /// <summary>Exporters write a double's greatest value for "no limit".</summary>
    private float Finite(JsonElement number) => number.ValueKind == JsonValueKind.Number && number.TryGetDouble(out double value)
        ? (float)Math.Clamp(value, float.MinValue, float.MaxValue)
        : throw Error("must hold numbers");
}

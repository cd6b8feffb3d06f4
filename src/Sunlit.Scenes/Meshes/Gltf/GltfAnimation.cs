using System.Numerics;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>The clips that play. Each channel gives the value of one place in the JSON, as <c>KHR_animation_pointer</c> has it.</summary>
internal sealed class GltfAnimation
{
    private readonly List<Channel> _channels = [];

    public GltfAnimation(GltfJson[] clips, GltfFile file)
    {
        foreach (GltfJson clip in clips)
        {
            GltfJson[] samplers = clip["samplers"].Items();
            foreach (GltfJson channel in clip["channels"].Items())
            {
                if (Target(channel) is not { } pointer)
                    continue;
                _channels.Add(new Channel(pointer, channel["sampler"].In(samplers), file.Buffers));
                string[] parts = pointer.Split('/');
                if (parts is ["", "nodes" or "materials", _, _, ..])
                    Moved.Add($"/{parts[1]}/{parts[2]}");
                else if (parts is not (["", "cameras", ..] or ["", "extensions", "KHR_lights_punctual", ..]))
                    file.LeaveOut($"the animation of {pointer}");
            }
        }
    }

    public bool IsEmpty => _channels.Count == 0;

    /// <summary>The pointers of the nodes and materials that change.</summary>
    public HashSet<string> Moved { get; } = [];

    /// <summary>All of them if no two move the same thing, and otherwise the first.</summary>
    public static GltfJson[] DefaultClips(GltfJson[] clips)
    {
        HashSet<string> moved = [];
        foreach (GltfJson clip in clips.Length > 1 ? clips : [])
        {
            if (!clip["channels"].Items().Select(Target).OfType<string>().Distinct().All(moved.Add))
                return [clips[0]];
        }
        return clips;
    }

    /// <summary>The time of the last key, in seconds.</summary>
    public static float Duration(GltfJson clip, GltfBuffers buffers)
    {
        float last = 0f;
        foreach (GltfJson sampler in clip["samplers"].Items())
            last = buffers.Accessor(sampler["input"]).Numbers() is [.., float time] ? Math.Max(last, time) : last;
        return last;
    }

    public Dictionary<string, float[]> At(double seconds)
    {
        Dictionary<string, float[]> values = [];
        foreach (Channel channel in _channels)
            values[channel.Pointer] = channel.At((float)seconds);
        return values;
    }

    private static string? Target(GltfJson channel)
    {
        GltfJson target = channel["target"];
        return target["node"].Exists
            ? $"/nodes/{target["node"].Whole()}/{target["path"].Text()}"
            : target.Extension("KHR_animation_pointer")["pointer"].Text();
    }

    private sealed class Channel
    {
        private readonly float[] _times;
        private readonly float[] _values;
        private readonly int _width;
        private readonly bool _isStepped;

        /// <summary>Then each key has three values: the slope before it, itself, and the slope after it.</summary>
        private readonly bool _isCubic;

        private readonly bool _isRotation;

        public Channel(string pointer, GltfJson sampler, GltfBuffers buffers)
        {
            Pointer = pointer;
            _times = buffers.Accessor(sampler["input"]).Expect(1, 1).Numbers();
            _values = buffers.Accessor(sampler["output"]).Numbers();
            _isStepped = sampler["interpolation"].Text() == "STEP";
            _isCubic = sampler["interpolation"].Text() == "CUBICSPLINE";
            _width = Math.DivRem(_values.Length, _times.Length * (_isCubic ? 3 : 1), out int rest);
            int needed = pointer.Split('/') switch
            {
                ["", "nodes", _, "rotation"] => 4,
                ["", "nodes", _, "translation" or "scale"] => 3,
                _ => _width,
            };
            if (_width == 0 || rest != 0 || _width != needed)
                throw sampler.Error($"has {_values.Length} numbers, which do not fit its {_times.Length} keys");
            _isRotation = _width == 4 && pointer.EndsWith("/rotation", StringComparison.Ordinal);
        }

        public string Pointer { get; }

        /// <summary>The first and last keys hold before and after.</summary>
        public float[] At(float time)
        {
            int found = Array.BinarySearch(_times, time), key = Math.Max(found >= 0 ? found : ~found - 1, 0);
            ReadOnlySpan<float> from = Value(key);
            if (_isStepped || key == _times.Length - 1 || time <= _times[key] || _times[key + 1] <= _times[key])
                return from.ToArray();
            ReadOnlySpan<float> to = Value(key + 1);
            float span = _times[key + 1] - _times[key], t = (time - _times[key]) / span;
            if (_isRotation && !_isCubic)
            {
                Quaternion turn = Quaternion.Slerp(Unit(from), Unit(to), t);
                return [turn.X, turn.Y, turn.Z, turn.W];
            }
            var value = new float[_width];
            for (int part = 0; part < _width; part++)
            {
                float blend = _isCubic
                    ? float.Lerp(from[part], to[part], t * t * (3f - 2f * t))
                        + span * t * (1f - t) * ((1f - t) * Value(key, 1)[part] - t * Value(key + 1, -1)[part])
                    : from[part] + (to[part] - from[part]) * t;
                value[part] = float.IsFinite(blend) ? blend : from[part];
            }
            return value;
        }

        private static Quaternion Unit(ReadOnlySpan<float> parts) =>
            Quaternion.Normalize(new Quaternion(parts[0], parts[1], parts[2], parts[3])) is var unit && unit.LengthSquared() > 0.5f
                ? unit
                : Quaternion.Identity;

        private ReadOnlySpan<float> Value(int key, int side = 0) => _values.AsSpan((_isCubic ? 3 * key + 1 + side : key) * _width, _width);
    }
}

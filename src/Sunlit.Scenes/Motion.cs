using System.Collections.Immutable;

namespace Sunlit.Scenes;

/// <summary>A transform, or several keys that are evenly spaced over a span of time.</summary>
public readonly record struct Motion
{
    // Most things stand still, and a scene may hold millions: only those that move pay for an array.
    private readonly Track? _track;

    public Motion(Transform transform)
    {
        First = transform;
    }

    /// <summary>With one key, or no span of time, the first key holds throughout.</summary>
    public Motion(ImmutableArray<Transform> keys, float startTime, float endTime)
    {
        ArgumentOutOfRangeException.ThrowIfZero(keys.Length, nameof(keys));
        First = keys[0];
        _track = keys.Length > 1 && startTime < endTime ? new Track(keys, startTime, endTime) : null;
    }

    public Transform First { get; }
    public bool IsMoving => _track is not null;
    public int KeyCount => _track?.Keys.Length ?? 1;
    public float StartTime => _track?.Start ?? 0f;
    public float EndTime => _track?.End ?? 0f;

    public Transform this[int key] => _track is null ? First : _track.Keys[key];

    public static implicit operator Motion(Transform transform) => new(transform);

    /// <summary>Blends the neighbouring keys entry by entry. The first and last hold outside the span.</summary>
    public Transform At(float time)
    {
        if (_track is null)
            return First;
        float position = (Math.Clamp(time, _track.Start, _track.End) - _track.Start) * (KeyCount - 1) / (_track.End - _track.Start);
        int key = Math.Min((int)position, KeyCount - 2);
        return Transform.Mix(_track.Keys[key], _track.Keys[key + 1], position - key);
    }

    private sealed record Track(ImmutableArray<Transform> Keys, float Start, float End);
}

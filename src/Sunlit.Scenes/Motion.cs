using System.Collections.Immutable;

namespace Sunlit.Scenes;

/// <summary>A transform, or several keys that are evenly spaced over a span of time.</summary>
public readonly record struct Motion
{
    // Most things stand still, and a scene may hold millions: only those that move pay for an array.
    private readonly Track? track;

    public Motion(Transform transform)
    {
        First = transform;
    }

    /// <summary>With one key, or no span of time, the first key holds throughout.</summary>
    public Motion(ImmutableArray<Transform> keys, float startTime, float endTime)
    {
        ArgumentOutOfRangeException.ThrowIfZero(keys.Length, nameof(keys));
        First = keys[0];
        track = keys.Length > 1 && startTime < endTime ? new Track(keys, startTime, endTime) : null;
    }

    public Transform First { get; }
    public bool IsMoving => track is not null;
    public int KeyCount => track?.Keys.Length ?? 1;
    public float StartTime => track?.Start ?? 0f;
    public float EndTime => track?.End ?? 0f;

    public Transform this[int key] => track is null ? First : track.Keys[key];

    public static implicit operator Motion(Transform transform) => new(transform);

    /// <summary>Blends the neighbouring keys entry by entry. The first and last hold outside the span.</summary>
    public Transform At(float time)
    {
        if (track is null)
            return First;
        float position = (Math.Clamp(time, track.Start, track.End) - track.Start) * (KeyCount - 1) / (track.End - track.Start);
        int key = Math.Min((int)position, KeyCount - 2);
        return Transform.Mix(track.Keys[key], track.Keys[key + 1], position - key);
    }

    private sealed record Track(ImmutableArray<Transform> Keys, float Start, float End);
}

namespace Sunlit.Java.Library;

/// <summary>
/// The source of <c>Math.random()</c> and of a <c>Random</c> with no seed. It starts afresh for each scene and for each hit, so that
/// a picture does not depend on the clock or on which thread drew it.
/// </summary>
internal static class Chance
{
    [ThreadStatic]
    private static ulong _state;

    public static ulong State
    {
        get => _state;
        set => _state = value;
    }

    /// <summary>Steele, Lea and Flood's SplitMix64.</summary>
    public static ulong Next()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

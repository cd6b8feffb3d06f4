namespace Sunlit.Bench.Tracing;

/// <summary>One way to trace a list of rays, which holds them in the layout that it likes.</summary>
internal interface ITrial : IDisposable
{
    const float Miss = -1f;

    string Name { get; }

    /// <summary>Makes the rays ready. It is not timed.</summary>
    void Reset();

    void Run();

    /// <summary>The distance of a ray's nearest hit, 0 for a shadow ray that is blocked, or <see cref="Miss"/>.</summary>
    float Answer(int ray);
}

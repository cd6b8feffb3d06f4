using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Paths;

/// <summary>Where the stages leave their work. A device keeps the pools, and traces and sorts between the stages.</summary>
internal interface IWave<TLane> : IPhysicalView where TLane : struct, ILanes<TLane>
{
    ref PathResult Result(int slot);

    /// <summary>The irradiance from a user's light. Only a CPU is asked.</summary>
    Rgb LightByPlugin(int number, Vec3 position, Vec2 random, out Vec3 direction, out float distance);

    /// <summary>Queues paths for their next hit.</summary>
    void Continue(in PathLanes<TLane> paths);

    /// <summary>Queues shadow rays. Those of one path must deliver their light in the order in which they were queued.</summary>
    void Connect(in PathLanes<TLane> shadows);
}

/// <summary>What each random number of a step is for.</summary>
internal static class Draw
{
    public const uint Film = 1;
    public const uint Lens = 2;
    public const uint Time = 3;
    public const uint Scattering = 4;
    public const uint Light = 5;
    public const uint Choice = 6;
    public const uint Coverage = 7;
    public const uint Wavelength = 8;
    public const uint Mix = 9;
    public const uint NextStep = 10;

    /// <summary>Plus the shadow ray's number.</summary>
    public const uint Shadow = 16;
}

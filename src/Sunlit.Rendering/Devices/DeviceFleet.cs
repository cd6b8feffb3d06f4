namespace Sunlit.Rendering.Devices;

/// <summary>Devices of different models. They do not give the same bytes, so they share an animation by whole frames.</summary>
/// <param name="members">The best first, which also makes any single picture.</param>
internal sealed class DeviceFleet(IReadOnlyList<(IAccelerator Device, long Strength)> members) : IRenderDevice, IDisposable
{
    // Its multiples spread evenly over [0, 1), in any run of frames.
    private const double GoldenSection = 0.6180339887498949;

    public string Name => string.Join(", ", members.Select(member => member.Device.Name));

    public string Model => members[0].Device.Model;

    public ILoadedScene Load(ICompiledScene scene) => members[0].Device.Load(scene);

    /// <summary>Each gets frames by its strength. That hangs on the number alone, so a frame has the same bytes in every run.</summary>
    public IRenderDevice For(int frame)
    {
        double turns = (frame - 1.0) * GoldenSection, place = (turns - Math.Floor(turns)) * members.Sum(member => member.Strength);
        foreach ((IAccelerator device, long strength) in members)
        {
            if ((place -= strength) < 0)
                return device;
        }

        return members[0].Device;
    }

    public void Dispose()
    {
        foreach ((IAccelerator device, _) in members)
            device.Dispose();
    }
}

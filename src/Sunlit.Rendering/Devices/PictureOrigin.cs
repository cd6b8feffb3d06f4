namespace Sunlit.Rendering.Devices;

/// <summary>
/// Keeps a picture to one device, since two differ by rounding. Whoever gives a render one of these must be ready to throw away what
/// the sink and the store have, and begin again.
/// </summary>
internal sealed class PictureOrigin
{
    /// <summary>The <see cref="IRenderDevice.Model"/> that made what there is of the picture. Null leaves the choice open.</summary>
    public string? Device { get; set; }

    /// <summary>Comes before a device's first pixel.</summary>
    /// <exception cref="OtherDeviceException">Another has begun the picture.</exception>
    public void Claim(IRenderDevice device)
    {
        if ((Device ??= device.Model) != device.Model)
            throw new OtherDeviceException($"the picture was begun on {Device}, and a picture comes from one device; starting afresh");
    }
}

/// <summary>A picture cannot be finished on the device that began it.</summary>
internal sealed class OtherDeviceException(string message) : Exception(message);

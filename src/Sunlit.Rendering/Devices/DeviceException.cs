namespace Sunlit.Rendering.Devices;

/// <summary>A device is absent, or has failed. The message is ready to print.</summary>
internal sealed class DeviceException(string message, Exception? cause = null) : Exception(message, cause);

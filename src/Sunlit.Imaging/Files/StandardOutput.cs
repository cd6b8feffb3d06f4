using Microsoft.Win32.SafeHandles;

namespace Sunlit.Imaging.Files;

/// <summary>Standard output that fails when its reader has gone. The console's own stream goes on writing to nobody.</summary>
internal static class StandardOutput
{
    private const int BrokenPipe = 32;

    public static void Write(byte[] bytes)
    {
        // The console's stream still does the work, as it alone waits on a pipe that does not block, and moves on in a file.
        int sent = 0;
        try
        {
            using FileStream? pipe =
                OperatingSystem.IsWindows() ? null : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
            if (pipe is { CanSeek: false })
            {
                pipe.WriteByte(bytes[0]);
                sent = 1;
            }
        }
        catch (IOException failure) when (failure.HResult != BrokenPipe)
        {
            // It is full, or else has a fault that the next write meets too.
        }
        using Stream console = Console.OpenStandardOutput();
        console.Write(bytes.AsSpan(sent));
    }
}

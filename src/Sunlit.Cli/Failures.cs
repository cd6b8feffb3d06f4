using Microsoft.Extensions.Logging;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Merging;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scripting;

namespace Sunlit.Cli;

/// <summary>Gives each kind of failure its message and its status.</summary>
internal static class Failures
{
    /// <summary>The Unix error number, as from a standard output that leads to a file.</summary>
    private const int DiskFull = 28;

    public static ExitStatus Report(Exception failure, ILogger log)
    {
        switch (failure)
        {
            case AggregateException { InnerException: { } first }:
                return Report(first, log);
            case SceneException scene:
                log.Report(scene.Diagnostics);
                return ExitStatus.BadInput;
            case OperationCanceledException:
                log.Advise("Interrupted.");
                return ExitStatus.Interrupted;
            case not (UsageException or RequestException or PictureWriteException) when UserCode.Blame(failure) is { } error:
                log.Report(error);
                return ExitStatus.BadInput;
            case OutOfMemoryException:
                log.Error(
                    $"there is not enough memory for this in {Limits.Megabytes(Limits.Memory)}; "
                    + "-smallmesh uses less for meshes, and --region for the picture");
                return ExitStatus.BadInput;
            case UsageException or RequestException:
                log.Error(failure.Message);
                return ExitStatus.BadCommandLine;
            case PictureWriteException:
                log.Error(failure.Message);
                return ExitStatus.CannotWrite;
            case IOException { HResult: DiskFull }:
                log.Error("cannot write: the disk is full");
                return ExitStatus.CannotWrite;
            case DeviceException:
            case PictureReadException or MergeException or InvalidDataException or IOException or UnauthorizedAccessException:
                log.Error(failure.Message);
                return ExitStatus.BadInput;
            default:
                log.Error($"a fault in Sunlit itself: {failure.Message} (-v 4 shows where, for a bug report)");
                log.Detail(failure.ToString());
                return ExitStatus.BadInput;
        }
    }
}

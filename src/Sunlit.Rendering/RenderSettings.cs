using System.Collections.Immutable;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Logging;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering;

/// <summary>How to render, as far as that is not part of a scene.</summary>
public sealed record RenderSettings
{
    /// <summary>The part of the picture to render. Its pixels are the same as in the whole.</summary>
    public PixelRect? Region { get; init; }

    /// <summary>What to write beside the colour: depth, normals and so on.</summary>
    public ImmutableArray<PictureLayer> Layers { get; init; } = [];

    /// <summary>Hides the sky and the background from the camera, and keeps their light.</summary>
    public bool Transparent { get; init; }

    public Quality Quality { get; init; }

    /// <summary>Asks for the best picture that can be had in this time, counted from the end of compiling.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Null means <see cref="Denoiser.Auto"/> for a model in the studio, and off for any other scene.</summary>
    public Denoiser? Denoiser { get; init; }

    /// <summary>Keeps meshes in less memory, at some cost in speed.</summary>
    public bool SmallMeshes { get; init; }

    /// <summary>Makes an image that cannot be read a warning, not an error.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Receives warnings in place of the <see cref="Logger"/>. Errors are thrown, as a <see cref="SceneException"/>.</summary>
    public Action<Diagnostic>? Report { get => field ?? (Logger is NullLogger ? null : Logger.Report); init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;

    internal BakeSettings Bake { get; init; } = new();

    /// <summary>The camera sees every surface as white and diffuse, and so sees its irradiance over π. The light is unchanged.</summary>
    internal bool ShowsIrradiance { get; init; }

    /// <summary>Makes the skies' tables of samples follow the seed, so that their error shows as noise between seeds.</summary>
    internal bool ShiftsSkySamples { get; init; }

    /// <summary>Added to those that the physical engine works out for itself.</summary>
    internal PathOptions PathOptions { get; init; }

    /// <summary>Null leaves it to <c>SUNLIT_OIDN</c>.</summary>
    internal string? OidnPath { get; init; }

    /// <summary>Null means the CPU. The caller keeps it, and disposes of it.</summary>
    internal IRenderDevice? Device { get; init; }
}

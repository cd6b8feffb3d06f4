namespace Sunlit.Rendering;

/// <summary>What takes the noise out of a picture.</summary>
public enum Denoiser
{
    Off,

    /// <summary>Needs nothing installed, and gives the same bytes however the picture is cut.</summary>
    Builtin,

    /// <summary>Intel's Open Image Denoise 2, from the system's libraries or the path in <c>SUNLIT_OIDN</c>.</summary>
    Oidn,

    /// <summary>Open Image Denoise if it is there, and else the built-in one.</summary>
    Auto,
}

using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Camera;

internal sealed class PinholeLens() : CameraLens("pinhole");

internal sealed class ThinLens() : CameraLens("thinlens");

internal sealed class SphericalLens() : CameraLens("spherical");

internal sealed class FisheyeLens() : CameraLens("fisheye");

using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Light;

internal sealed class PointLight() : LightSource("point");

internal sealed class SphereLight() : LightSource("sphere");

internal sealed class DirectionalSpotlight() : LightSource("directional");

internal sealed class TriangleMeshLight() : LightSource("triangle_mesh");

internal sealed class ImageBasedLight() : LightSource("ibl");

internal sealed class SunSkyLight() : LightSource("sunsky");

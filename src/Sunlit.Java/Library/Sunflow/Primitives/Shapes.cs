using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Primitives;

internal class TriangleMesh() : PrimitiveList("triangle_mesh");

internal class QuadMesh() : PrimitiveList("quad_mesh");

internal class Hair() : PrimitiveList("hair");

internal class ParticleSurface() : PrimitiveList("particles");

internal class Sphere() : PrimitiveList("sphere");

internal class Plane() : PrimitiveList("plane");

internal class Box() : PrimitiveList("box");

internal class Cylinder() : PrimitiveList("cylinder");

internal class Torus() : PrimitiveList("torus");

internal class BanchoffSurface() : PrimitiveList("banchoff");

internal class JuliaFractal() : PrimitiveList("julia");

internal class SphereFlake() : PrimitiveList("sphereflake");

internal class Background() : PrimitiveList("background");

internal sealed class CornellBox() : LightSource("cornell_box");

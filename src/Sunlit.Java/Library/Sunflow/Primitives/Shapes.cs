using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Primitives;

internal class TriangleMesh() : PrimitiveList("triangle_mesh");

internal class QuadMesh() : PrimitiveList("quad_mesh");

internal class Hair() : PrimitiveList("hair");

internal class ParticleSurface() : PrimitiveList("particles");

internal class Sphere() : PrimitiveList("sphere");

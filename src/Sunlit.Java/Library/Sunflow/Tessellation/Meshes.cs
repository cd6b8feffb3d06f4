using Sunlit.Java.Library.Sunflow.Core;

namespace Sunlit.Java.Library.Sunflow.Tessellation;

internal sealed class Teapot() : PrimitiveList("teapot");

internal sealed class Gumbo() : PrimitiveList("gumbo");

internal sealed class BezierMesh() : PrimitiveList("bezier_mesh");

internal sealed class FileMesh() : PrimitiveList("file_mesh");

using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>Refuses geometry that cannot fit in memory, before it is made. It errs low, so that what fits is not refused.</summary>
internal static class MemoryEstimate
{
    // At the peak, which is while its tree is built. A tessellated teapot takes about 100 and 78.
    private const int TriangleBytes = 80;
    private const int SmallMeshTriangleBytes = 60;

    // A ball or a segment of hair has no prepared form, only its place in a tree.
    private const int PrimitiveBytes = 40;

    public static void Check(InstanceList instances, bool smallMeshes, long available)
    {
        var seen = new HashSet<Shape>(ReferenceEqualityComparer.Instance);
        (long Bytes, long Triangles, Instance? Instance) largest = default;
        long total = (long)instances.Count * Limits.InstanceBytes;
        for (int index = 0; index < instances.Count; index++)
        {
            Shape shape = instances[index].Shape;
            if (shape is Sphere || !seen.Add(shape))
                continue;
            long triangles = Tessellator.CountTriangles(shape);
            long others = (shape as Particles)?.Centers.Length ?? (shape as Hair)?.Points.Length / 2 ?? 0;
            long bytes = triangles * (smallMeshes ? SmallMeshTriangleBytes : TriangleBytes) + others * PrimitiveBytes;
            total += bytes;
            largest = bytes > largest.Bytes ? (bytes, triangles, instances[index]) : largest;
        }
        if (total <= available)
            return;
        string need = $"the scene needs over {Limits.Megabytes(total)} of memory, and may have {Limits.Megabytes(available)}";
        if (largest.Instance is not { Shape: var culprit } || largest.Bytes < (long)instances.Count * Limits.InstanceBytes)
            throw new SceneException(FormattableString.Invariant($"{need}; it has {instances.Count:N0} objects"));
        string name = culprit.Name is "" or ['@', ..] ? "this object" : $"'{culprit.Name}'";
        string count = largest.Triangles > 0 ? FormattableString.Invariant($", for {largest.Triangles:N0} triangles") : "";
        throw new SceneException(
            $"{need}; {name} takes {Limits.Megabytes(largest.Bytes)}{count}",
            culprit.Location.File is null ? largest.Instance.Location : culprit.Location);
    }
}

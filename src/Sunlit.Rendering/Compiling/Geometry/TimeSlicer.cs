using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>Builds the <see cref="TimeSlices"/>, if many instances sweep through much more room than they fill.</summary>
/// <param name="order">The instances, as the leaves of the tree for all times count them.</param>
/// <param name="shapeOf">Gives an instance's shape.</param>
/// <param name="swept">Each instance's box for all times.</param>
internal sealed class TimeSlicer(InstanceList instances, int[] order, Func<int, CompiledShape> shapeOf, NativeArray<Bounds> swept)
{
    private const int MostSlices = 32;

    // In all slices together. Each takes about 90 bytes.
    private const int MostLeaves = 1 << 20;

    // A packet falls apart among the slices, so they must spare an average ray this many instances' boxes.
    private const float LeastSpared = 1f;

    // Twice the slices must shrink the boxes to this share.
    private const float LeastShrinking = 0.75f;

    // A ray's time may round into the next slice.
    private const float Overlap = 1e-3f;

    private float _start = float.MaxValue;
    private float _end = float.MinValue;

    public TimeSlices Build(Bounds whole, Compilation compilation)
    {
        foreach (int instance in order)
        {
            if (instances[instance].Motion is { IsMoving: true } motion)
                (_start, _end) = (Math.Min(_start, motion.StartTime), Math.Max(_end, motion.EndTime));
        }
        if (_start > _end || !float.IsNormal(MostSlices / (_end - _start)))
            return default;
        int count = 1;
        float unsliced = Area(1), area = unsliced;
        while (count < MostSlices && 2L * count * order.Length <= MostLeaves && Area(2 * count) is var less && less < LeastShrinking * area)
            (count, area) = (2 * count, less);
        if (count == 1 || unsliced - area < LeastSpared * WideBox.Of(whole, 0).Area)
            return default;

        var trees = new Bvh[count];
        compilation.Workers.For(count, slice =>
        {
            var boxes = new PrimitiveBoxes(order.Length, slot => WideBox.Of(Box(order[slot], slice, count), slot));
            trees[slice] = BvhBuilder.Build(boxes, leafSize: 1, compilation.Workers with { Count = 1 }, out int[] slots);
            trees[slice].RenameLeaves(link => BvhLayout.Leaf(slots[BvhLayout.LeafFirst(link)], 1));
        });
        var slices = new ShapeData[count];
        for (int slice = 0; slice < count; slice++)
            slices[slice] = new ShapeData { Nodes = trees[slice].AddTo(compilation.Tables), Depth = trees[slice].Depth };
        return new TimeSlices(compilation.Tables.Add(slices), _start, count / (_end - _start));
    }

    /// <summary>Estimates the area of all the boxes in a slice, from a sample.</summary>
    private float Area(int count)
    {
        int stride = order.Length / 256 + 1;
        float area = 0f;
        for (int slot = 0; slot < order.Length; slot += stride)
            area += WideBox.Of(Box(order[slot], slot / stride % count, count), 0).Area;
        return area * stride;
    }

    private Bounds Box(int instance, int slice, int count)
    {
        float length = (_end - _start) / count, rounding = 2e-7f * Math.Max(Math.Abs(_start), Math.Abs(_end));
        float from = _start + (slice - Overlap) * length - rounding, to = _start + (slice + 1 + Overlap) * length + rounding;
        return instances[instance].Motion is { IsMoving: true } motion
            ? InstanceBounds.During(shapeOf(instance), motion, from, to)
            : swept.Span[instance];
    }
}

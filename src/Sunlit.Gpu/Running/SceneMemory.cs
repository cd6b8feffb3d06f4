using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Gpu.Running;

/// <summary>The buffer that holds a scene, as <see cref="SceneLayout"/> describes. Tables that the next one shares stay.</summary>
internal sealed class SceneMemory(Accelerator accelerator) : IDisposable
{
    // A GPU's cache line.
    private const int Alignment = 128;

    // A smaller table is not worth a transfer of its own: it goes with the root, each time.
    private const int SmallestKept = 4096;

    private const int NodesInTransfer = 1 << 15;

    private readonly DeviceBuffer _buffer = new(accelerator.DefaultStream);
    private Dictionary<Source, long> _places = [];

    /// <summary>From the engine's root on.</summary>
    public ArrayView<byte> Root { get; private set; }

    /// <summary>By the last upload.</summary>
    public long BytesSent { get; private set; }

    public void Upload<TRoot>(TableStore tables, in GeometryData geometry, in TRoot root) where TRoot : unmanaged
    {
        Source[] sources = SourcesOf(tables, geometry);
        long[] starts = new long[tables.Count];
        long rootStart = Aligned((long)tables.Count * sizeof(long)), headSize = rootStart + Aligned(Unsafe.SizeOf<TRoot>());
        for (int id = 1; id < sources.Length; id++)
        {
            starts[id] = headSize;
            headSize += sources[id].IsKept ? 0 : (sources[id].Size + 31) & -32;
        }

        byte[] head = new byte[headSize];
        var headSource = new Source(head, 0, headSize, IsTree: false);
        HashSet<Source> absent = Place([headSource, .. sources.Where(source => source.IsKept).Distinct()]);
        long headStart = _places[headSource];
        BytesSent = absent.Sum(source => source.Size);
        Span<long> directory = MemoryMarshal.Cast<byte, long>(head.AsSpan(0, (int)rootStart));
        for (int id = 1; id < sources.Length; id++)
        {
            Source source = sources[id];
            directory[^(id + 1)] = (source.IsKept ? _places[source] - headStart : starts[id]) - rootStart;
            if (!source.IsKept)
                Copy(tables, id, source, head.AsSpan((int)starts[id], (int)source.Size));
            else if (absent.Remove(source))
                Send(tables, id, source);
        }

        MemoryMarshal.Write(head.AsSpan((int)rootStart), in root);
        _buffer.Write<byte>(headStart, head);
        Root = _buffer.View.SubView(headStart + rootStart);
    }

    public void Dispose() => _buffer.Dispose();

    private static long Aligned(long bytes) => (bytes + Alignment - 1) & -Alignment;

    private static Source[] SourcesOf(TableStore tables, in GeometryData geometry)
    {
        var sources = new Source[tables.Count];
        for (int id = 1; id < sources.Length; id++)
            sources[id] = new Source(tables.SourceOf(id).Items, tables.SourceOf(id).FirstByte, tables.SizeInBytes(id), IsTree: false);
        ShapeData[] trees =
            [geometry.WorldTriangles, geometry.Objects, .. tables.Read(geometry.Slices.Trees), .. tables.Read(geometry.Shapes)];
        foreach (ShapeData shape in trees)
        {
            long nodes = shape.Nodes.Length / BvhLayout.Words;
            if (nodes > Visits.MostNodes)
                throw new NotSupportedException($"a mesh's tree has {nodes} nodes, and the limit on a GPU is {Visits.MostNodes}");
            if (nodes > 0)
                sources[shape.Nodes.Id] = sources[shape.Nodes.Id] with { Size = nodes * PackedNode.Size, IsTree = true };
        }

        return sources;
    }

    private static ReadOnlySpan<float> TreeOf(TableStore tables, int id) =>
        tables.Read(new Table<float>(id, (int)(tables.SizeInBytes(id) / sizeof(float))));

    private static void Copy(TableStore tables, int id, Source source, Span<byte> to)
    {
        if (source.IsTree)
            PackedNode.Pack(TreeOf(tables, id), MemoryMarshal.Cast<byte, PackedNode>(to));
        else
            tables.Read(new Table<byte>(id, to.Length)).CopyTo(to);
    }

    private void Send(TableStore tables, int id, Source source)
    {
        if (!source.IsTree)
        {
            _buffer.Write(_places[source], tables.AddressOf(id), source.Size);
            return;
        }

        int count = (int)(source.Size / PackedNode.Size);
        var nodes = new PackedNode[Math.Min(count, NodesInTransfer)];
        for (int first = 0; first < count; first += nodes.Length)
        {
            Span<PackedNode> piece = nodes.AsSpan(0, Math.Min(nodes.Length, count - first));
            PackedNode.Pack(TreeOf(tables, id)[(first * BvhLayout.Words)..], piece);
            _buffer.Write<PackedNode>(_places[source] + (long)first * PackedNode.Size, piece);
        }
    }

    /// <summary>Finds room for the tables, and gives those that are not there yet.</summary>
    private HashSet<Source> Place(List<Source> wanted)
    {
        Dictionary<Source, long> before = _places;
        _places = wanted.Where(before.ContainsKey).ToDictionary(source => source, source => before[source]);
        List<Source> absent = [.. wanted.Where(source => !before.ContainsKey(source)).OrderByDescending(source => source.Size)];
        if (TryFit(absent))
            return [.. absent];

        // The spare room is for what the next frame will add.
        long needed = wanted.Sum(source => Aligned(source.Size));
        _places.Clear();
        _buffer.Reserve(needed + Math.Min(needed / 8, accelerator.MemorySize / 64));
        TryFit(wanted);
        return [.. wanted];
    }

    private bool TryFit(List<Source> sources)
    {
        List<(long Start, long End)> gaps = [];
        long end = 0;
        foreach ((Source source, long start) in _places.OrderBy(place => place.Value))
        {
            if (start > end)
                gaps.Add((end, start));
            end = start + Aligned(source.Size);
        }

        gaps.Add((end, _buffer.Size));
        foreach (Source source in sources)
        {
            int gap = gaps.FindIndex(gap => gap.End - gap.Start >= source.Size);
            if (gap < 0)
                return false;
            _places[source] = gaps[gap].Start;
            gaps[gap] = (gaps[gap].Start + Aligned(source.Size), gaps[gap].End);
        }

        return true;
    }

    /// <param name="Size">On the device.</param>
    private readonly record struct Source(Array? Items, int FirstByte, long Size, bool IsTree)
    {
        public bool IsKept => Size >= SmallestKept;
    }
}

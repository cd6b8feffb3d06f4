using Sunlit.Imaging;
using Sunlit.Rendering.Buckets;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>The work that a thread has been given: one of the three lists has entries.</summary>
internal sealed class Assignment
{
    public List<SampledTile> ToSample { get; } = [];
    public List<FilteredTile> ToFilter { get; } = [];
    public List<Bucket> ToWrite { get; } = [];
}

/// <summary>
/// Hands out work so that each sample is taken once and no thread waits for another. A bucket needs the filtered tiles around it, and
/// those need the sampled tiles around them. Buckets are unfolded into these in the order asked for, only as fast as threads run out of
/// work, and a tile is forgotten when the last that needs it has asked; so memory holds a band of the picture, never all of it.
/// </summary>
internal sealed class TileScheduler(SamplingPlan plan, BucketGrid buckets, int[] order, int tilesAtOnce)
{
    private readonly object _gate = new();
    private readonly bool[] _isWanted = Mark(order, buckets.Count);
    private readonly Dictionary<int, SampledTile> _sampled = [];
    private readonly Dictionary<int, FilteredTile> _filtered = [];
    private readonly Queue<SampledTile> _toSample = [];
    private readonly Queue<FilteredTile> _toFilter = [];
    private readonly Queue<Bucket> _toWrite = [];
    private int _unfolded;
    private int _busy;
    private bool _isStopped;

    private int SourceMargin => plan.Refines ? 1 : 0;

    /// <summary>Takes in a thread's finished work, if any, and gives it more. Gives false when there is none left.</summary>
    public bool Exchange(Assignment work)
    {
        lock (_gate)
        {
            Finish(work);
            while (!_isStopped)
            {
                while (_toSample.Count < tilesAtOnce && _toWrite.Count == 0 && _unfolded < order.Length)
                    Unfold(new Bucket(buckets[order[_unfolded++]]));
                if (Take(_toWrite, work.ToWrite) || Take(_toFilter, work.ToFilter) || Take(_toSample, work.ToSample))
                {
                    _busy++;
                    return true;
                }
                if (_busy == 0)
                    break;
                Monitor.Wait(_gate);
            }
            return false;
        }
    }

    public void Stop()
    {
        lock (_gate)
        {
            _isStopped = true;
            Monitor.PulseAll(_gate);
        }
    }

    private static bool[] Mark(int[] numbers, int count)
    {
        bool[] marks = new bool[count];
        foreach (int number in numbers)
            marks[number] = true;
        return marks;
    }

    private bool Take<T>(Queue<T> queue, List<T> taken)
    {
        while (taken.Count < tilesAtOnce && queue.TryDequeue(out T? item))
            taken.Add(item);
        return taken.Count > 0;
    }

    private void Finish(Assignment work)
    {
        if (work.ToSample.Count + work.ToFilter.Count + work.ToWrite.Count == 0)
            return;
        foreach (SampledTile tile in work.ToSample)
        {
            foreach (FilteredTile waiting in tile.Waiting!)
            {
                if (--waiting.MissingSources == 0)
                    _toFilter.Enqueue(waiting);
            }
            tile.Waiting = null;
        }
        foreach (FilteredTile tile in work.ToFilter)
        {
            foreach (Bucket waiting in tile.Waiting!)
            {
                if (--waiting.MissingSources == 0)
                    _toWrite.Enqueue(waiting);
            }
            tile.Waiting = null;
            tile.Sources.Clear();
        }
        work.ToSample.Clear();
        work.ToFilter.Clear();
        work.ToWrite.Clear();
        _busy--;
        Monitor.PulseAll(_gate);
    }

    private void Unfold(Bucket bucket)
    {
        foreach (int number in plan.Tiles.NumbersTouching(SamplingPlan.Grown(bucket.Area, plan.Filter.Radius)))
        {
            if (!_filtered.TryGetValue(number, out FilteredTile? tile))
                _filtered[number] = tile = CreateFiltered(plan.Tiles[number]);
            if (--tile.Unclaimed == 0)
                _filtered.Remove(number);
            bucket.Sources.Add(tile);
            bucket.MissingSources += tile.Waiting is null ? 0 : 1;
            tile.Waiting?.Add(bucket);
        }
        if (bucket.MissingSources == 0)
            _toWrite.Enqueue(bucket);
    }

    private FilteredTile CreateFiltered(PixelRect area)
    {
        var tile = new FilteredTile(area) { Unclaimed = BucketsNeeding(area) };
        foreach (int number in plan.Tiles.NumbersTouching(SamplingPlan.Grown(area, SourceMargin)))
        {
            if (!_sampled.TryGetValue(number, out SampledTile? source))
                _sampled[number] = source = CreateSampled(plan.Tiles[number]);
            if (--source.Unclaimed == 0)
                _sampled.Remove(number);
            tile.Sources.Add(source);
            tile.MissingSources += source.Waiting is null ? 0 : 1;
            source.Waiting?.Add(tile);
        }
        if (tile.MissingSources == 0)
            _toFilter.Enqueue(tile);
        return tile;
    }

    private SampledTile CreateSampled(PixelRect area)
    {
        var tile = new SampledTile(area);
        foreach (int number in plan.Tiles.NumbersTouching(SamplingPlan.Grown(area, SourceMargin)))
            tile.Unclaimed += BucketsNeeding(plan.Tiles[number]) > 0 ? 1 : 0;
        _toSample.Enqueue(tile);
        return tile;
    }

    private int BucketsNeeding(PixelRect tile)
    {
        int count = 0;
        foreach (int number in buckets.NumbersTouching(SamplingPlan.Grown(tile, plan.Filter.Radius)))
            count += _isWanted[number] ? 1 : 0;
        return count;
    }
}

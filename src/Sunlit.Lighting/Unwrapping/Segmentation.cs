using static Sunlit.Lighting.Unwrapping.WeldedSurface;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Cuts a surface into regions that each face one way, and so can be projected onto a plane without turning over.</summary>
internal sealed class Segmentation(WeldedSurface surface)
{
    /// <summary>A region grows over faces within 32° of its axis, and takes in scraps within 66°.</summary>
    private const float GrowingCosine = 0.85f;
    private const float LeastCosine = 0.4f;

    private const int SmoothingPasses = 4;

    private readonly int[] _regions = [.. Enumerable.Repeat(None, surface.Areas.Length)];
    private readonly List<Vec3> _axes = [];

    public List<Chart> Charts(ChartBuilder builder)
    {
        int[] seeds = [.. Enumerable.Range(0, _regions.Length).Where(face => surface.Areas[face] > 0f).OrderBy(Roughness)];
        GrowAll(seeds, int.MaxValue);
        DissolveScraps(seeds.Length / 1000);
        GrowAll(seeds, int.MaxValue);
        for (int pass = 0; pass < SmoothingPasses; pass++)
            ShortenBorders(seeds);

        // A region that overlaps itself, as a spiral ramp does, is grown again in smaller parts. One face never fails.
        List<Chart> charts = [];
        var waiting = new Queue<int[]>(Grouped(seeds));
        while (waiting.TryDequeue(out int[]? faces))
        {
            if (builder.Flatten(faces, _axes[_regions[faces[0]]]) is { } chart)
            {
                charts.Add(chart);
                continue;
            }
            foreach (int face in faces)
                _regions[face] = None;
            GrowAll(faces, (faces.Length + 1) / 2);
            foreach (int[] part in Grouped(faces))
                waiting.Enqueue(part);
        }
        return charts;
    }

    private IEnumerable<int[]> Grouped(int[] faces) => faces.GroupBy(face => _regions[face]).Select(region => region.ToArray());

    /// <summary>Regions start where the surface is flattest, which leaves their borders on the bends.</summary>
    private float Roughness(int face)
    {
        float bend = 1e-4f;
        for (int edge = 3 * face; edge < 3 * face + 3; edge++)
        {
            if (surface.SmoothlyAcross(edge) is not None and int other)
                bend += (surface.Normals[face] - surface.Normals[other]).Length;
        }
        return bend / MathF.Sqrt(surface.Areas[face]);
    }

    private void GrowAll(int[] seeds, int mostFaces)
    {
        var front = new Queue<int>();
        foreach (int seed in seeds.Where(seed => _regions[seed] == None))
        {
            _regions[seed] = _axes.Count;
            _axes.Add(surface.Normals[seed]);
            front.Enqueue(seed);
            Flood(front, GrowingCosine, mostFaces - 1);
        }
    }

    /// <summary>Spreads the regions of the faces in <paramref name="front"/> over faces that have none.</summary>
    private void Flood(Queue<int> front, float leastCosine, int mostFaces)
    {
        while (front.TryDequeue(out int face))
        {
            for (int edge = 3 * face; edge < 3 * face + 3 && mostFaces > 0; edge++)
            {
                int other = surface.SmoothlyAcross(edge);
                if (other == None || _regions[other] != None || Vec3.Dot(surface.Normals[other], _axes[_regions[face]]) < leastCosine)
                    continue;
                _regions[other] = _regions[face];
                front.Enqueue(other);
                mostFaces--;
            }
        }
    }

    /// <summary>A scan's noise leaves specks between the regions. Joining those one by one would take a solve for each.</summary>
    private void DissolveScraps(int mostFaces)
    {
        var sizes = new (int Faces, double Area)[_axes.Count];
        for (int face = 0; face < _regions.Length; face++)
        {
            if (_regions[face] != None)
                sizes[_regions[face]] = (sizes[_regions[face]].Faces + 1, sizes[_regions[face]].Area + surface.Areas[face]);
        }
        var front = new Queue<int>();
        for (int face = 0; face < _regions.Length; face++)
        {
            int region = _regions[face];
            if (region != None && (sizes[region].Faces > mostFaces || sizes[region].Area > surface.TotalArea / 1000))
                front.Enqueue(face);
            else
                _regions[face] = None;
        }
        Flood(front, LeastCosine, int.MaxValue);
    }

    /// <summary>
    /// Hands over each face that sticks into another region. It has at most one neighbour left, so its own stays in one piece.
    /// </summary>
    private void ShortenBorders(int[] faces)
    {
        int RegionAcross(int edge) => surface.SmoothlyAcross(edge) is not None and int other ? _regions[other] : None;
        foreach (int face in faces)
        {
            for (int edge = 3 * face; edge < 3 * face + 3; edge++)
            {
                int region = RegionAcross(edge);
                if (region != None && region == RegionAcross(Next(edge)) && Vec3.Dot(surface.Normals[face], _axes[region]) >= LeastCosine)
                    _regions[face] = region;
            }
        }
    }
}

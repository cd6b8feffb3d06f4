namespace Sunlit.Imaging.Merging;

/// <summary>Tracks which pixels of a picture no part has supplied yet.</summary>
internal sealed class Coverage(PixelRect whole)
{
    private List<PixelRect> _missing = [whole];

    /// <summary>Marks an area as supplied, and gives the pieces of it that were not before.</summary>
    public List<PixelRect> Claim(PixelRect area)
    {
        List<PixelRect> claimed = [];
        List<PixelRect> rest = [];
        foreach (PixelRect gap in _missing)
        {
            PixelRect shared = gap.Intersect(area);
            if (shared.IsEmpty)
            {
                rest.Add(gap);
                continue;
            }
            claimed.Add(shared);
            rest.Add(gap with { Height = shared.Y - gap.Y });
            rest.Add(shared with { X = gap.X, Width = shared.X - gap.X });
            rest.Add(shared with { X = shared.Right, Width = gap.Right - shared.Right });
            rest.Add(gap with { Y = shared.Bottom, Height = gap.Bottom - shared.Bottom });
        }
        rest.RemoveAll(gap => gap.IsEmpty);
        _missing = rest;
        return claimed;
    }

    /// <summary>The gaps in reading order, with those that share a whole side joined.</summary>
    public List<PixelRect> Missing()
    {
        List<PixelRect> gaps = [];
        foreach (PixelRect gap in _missing.OrderBy(gap => gap.Y).ThenBy(gap => gap.X))
        {
            int before = gaps.FindIndex(other => (other.Bottom, other.X, other.Width) == (gap.Y, gap.X, gap.Width)
                || (other.Right, other.Y, other.Height) == (gap.X, gap.Y, gap.Height));
            if (before < 0)
                gaps.Add(gap);
            else
                gaps[before] = gaps[before] with { Width = gap.Right - gaps[before].X, Height = gap.Bottom - gaps[before].Y };
        }
        return gaps;
    }
}

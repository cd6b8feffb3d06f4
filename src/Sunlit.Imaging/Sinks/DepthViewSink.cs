using System.Numerics;

namespace Sunlit.Imaging.Sinks;

/// <summary>
/// Shows depth in a file of limited range: the nearest point is white, the farthest dark grey, and a miss black. Grey follows the
/// inverse of depth, so that a floor reaching the horizon does not flatten everything else.
/// </summary>
internal sealed class DepthViewSink(IPictureSink file) : IPictureSink
{
    private const float FarthestGrey = 0.1f;

    private PixelRect _region;
    private float[][] _nearness = [];

    public void Begin(PictureLayout layout)
    {
        file.Begin(layout);
        _region = layout.Region;
        _nearness = new float[_region.Height][];
        for (int row = 0; row < _region.Height; row++)
            _nearness[row] = new float[_region.Width];
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        for (int y = bucket.Y; y < bucket.Bottom; y++)
        {
            for (int x = bucket.X; x < bucket.Right; x++)
            {
                float inverse = 1 / pixels[bucket.IndexOf(x, y)].X;
                _nearness[y - _region.Y][x - _region.X] = inverse > 0 && float.IsFinite(inverse) ? inverse : 0;
            }
        }
    }

    public void Finish()
    {
        (float farthest, float nearest) = FindRange();
        var shown = new Vector4[_region.Width];
        for (int row = 0; row < _region.Height; row++)
        {
            for (int x = 0; x < shown.Length; x++)
            {
                float value = _nearness[row][x];
                float share = nearest > farthest ? (value - farthest) / (nearest - farthest) : 1;
                shown[x] = new Vector4(new Vector3(value > 0 ? float.Lerp(FarthestGrey, 1, share) : 0), 1);
            }
            file.Write(_region with { Y = _region.Y + row, Height = 1 }, 0, shown);
        }
        file.Finish();
    }

    public void Dispose() => file.Dispose();

    private (float Farthest, float Nearest) FindRange()
    {
        float farthest = float.MaxValue;
        float nearest = 0;
        foreach (float[] row in _nearness)
        {
            foreach (float value in row)
            {
                farthest = value > 0 ? Math.Min(farthest, value) : farthest;
                nearest = Math.Max(nearest, value);
            }
        }
        return (farthest, nearest);
    }
}

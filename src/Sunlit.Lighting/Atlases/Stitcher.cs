using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sunlit.Imaging;
using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Lighting.Atlases;

/// <summary>
/// Changes the texels along seams as little as it takes for bilinear filtering to give one value on both sides. It is a sparse least
/// squares problem, with a row for each of some points of each seam and a row that holds each texel, solved by conjugate gradients.
/// </summary>
internal sealed class Stitcher(Picture picture, TexelMap map)
{
    private const float PointsInTexel = 3f;
    private const int Iterations = 100;

    // How hard a texel is held, where a point of a seam pulls with 1. One that no face covers was only a guess.
    private const float HoldOfCovered = 0.01f;
    private const float HoldOfGutter = 0.001f;

    // A point of a seam reads four texels on each side.
    private const int TapsInRow = 8;

    private readonly Dictionary<int, int> _unknowns = [];
    private readonly List<(int Unknown, float Weight)> _taps = [];

    public void Stitch(List<Seam> seams)
    {
        seams.ForEach(AddRows);
        int[] texels = [.. _unknowns.Keys];
        float[] holds = Array.ConvertAll(texels, texel => map.IsCovered(texel) ? HoldOfCovered : HoldOfGutter);
        Vector3[] values = Array.ConvertAll(texels, texel => At(texel).AsVector3());
        Solve(values, holds);
        for (int index = 0; index < texels.Length; index++)
            At(texels[index]) = new Vector4(Vector3.Max(values[index], Vector3.Zero), 1f);
    }

    private static Vector3 Ratio(Vector3 above, Vector3 below) => above / Vector3.Max(below, new Vector3(1e-30f));

    private ref Vector4 At(int texel) => ref picture[texel % map.Width, map.Height - 1 - texel / map.Width];

    private void AddRows(Seam seam)
    {
        static float Length(Vec2 way) => float.Hypot(way.X, way.Y);
        float length = PointsInTexel * Math.Max(Length(seam.To - seam.From), Length(seam.OtherTo - seam.OtherFrom));
        int count = (int)MathF.Ceiling(length);
        for (int point = 0; point < count; point++)
        {
            // The many short edges of a fine mesh together pull no harder than one long one.
            float along = (point + 0.5f) / count, pull = MathF.Sqrt(length / count);
            AddTaps(seam.From + (seam.To - seam.From) * along, pull);
            AddTaps(seam.OtherFrom + (seam.OtherTo - seam.OtherFrom) * along, -pull);
        }
    }

    private void AddTaps(Vec2 point, float pull)
    {
        float left = MathF.Floor(point.X - 0.5f), bottom = MathF.Floor(point.Y - 0.5f);
        for (int tap = 0; tap < 4; tap++)
        {
            var centre = new Vec2(left + tap % 2 + 0.5f, bottom + tap / 2 + 0.5f);
            int texel = map.TexelAt(centre);
            _unknowns.TryAdd(texel, _unknowns.Count);
            _taps.Add((_unknowns[texel], pull * (1f - Math.Abs(point.X - centre.X)) * (1f - Math.Abs(point.Y - centre.Y))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(Vector3[] values, float[] holds)
    {
        float[] diagonal = [.. holds];
        foreach ((int unknown, float weight) in _taps)
            diagonal[unknown] += weight * weight;
        Vector3[] residuals = new Vector3[values.Length], way = new Vector3[values.Length], effect = new Vector3[values.Length];
        AddPulls(values, residuals, -1f);
        Vector3 earlier = Vector3.Zero;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            Vector3 error = Vector3.Zero, curvature = Vector3.Zero;
            for (int index = 0; index < values.Length; index++)
                error += residuals[index] * residuals[index] / diagonal[index];
            Vector3 kept = iteration == 0 ? Vector3.Zero : Ratio(error, earlier);
            for (int index = 0; index < values.Length; index++)
            {
                way[index] = residuals[index] / diagonal[index] + kept * way[index];
                effect[index] = holds[index] * way[index];
            }
            AddPulls(way, effect, 1f);
            for (int index = 0; index < values.Length; index++)
                curvature += way[index] * effect[index];
            Vector3 step = Ratio(error, curvature);
            for (int index = 0; index < values.Length; index++)
                (values[index], residuals[index]) = (values[index] + step * way[index], residuals[index] - step * effect[index]);
            earlier = error;
        }
    }

    /// <summary>Adds AᵀA times the values, where A has the seams' rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPulls(Vector3[] values, Vector3[] sums, float sign)
    {
        for (ReadOnlySpan<(int, float)> rest = CollectionsMarshal.AsSpan(_taps); !rest.IsEmpty; rest = rest[TapsInRow..])
        {
            Vector3 gap = Vector3.Zero;
            foreach ((int unknown, float weight) in rest[..TapsInRow])
                gap += weight * values[unknown];
            foreach ((int unknown, float weight) in rest[..TapsInRow])
                sums[unknown] += sign * weight * gap;
        }
    }
}

using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Baking.Walls;

/// <summary>A place where the baked surface passes into a solid.</summary>
/// <param name="InMap">In texels.</param>
/// <param name="Outward">The normal of the solid's face, pointing out of it.</param>
/// <param name="Open">A spot just outside.</param>
/// <param name="TexelSize">The longer side of a texel there, in the world.</param>
internal sealed record WallFoot(Vec2 InMap, Vec3 Position, Vec3 Outward, MeshSpot Open, float TexelSize);

/// <summary>
/// Finds where solids stand on a baked surface, by skimming it with a ray along each row and column of texels of each face.
/// That is a few thousand rays for a floor, where looking around from every texel would be millions.
/// </summary>
internal sealed class WallFinder(CompiledScene scene, CpuWorker worker, ILoadedScene light, TexelMap map, PlacedMesh mesh)
{
    // In texels: how far a ray runs past its face, for walls that stand on an edge; and how far from a wall its sides are tested.
    private const float Overrun = 0.02f;
    private const float Beside = 0.1f;

    private const int Batch = 256;

    private readonly Enclosure _enclosure = new(scene, worker, light);
    private readonly Line[] _lines = new Line[Batch];
    private readonly PathRay[] _rays = new PathRay[Batch];
    private readonly Hit[] _hits = new Hit[Batch];
    private readonly List<WallFoot> _found = [];
    private int _count;

    public List<WallFoot> Find(int firstFace, int endFace)
    {
        for (int face = firstFace; face < endFace; face++)
        {
            if (!map.Faces[face].HasArea)
                continue;
            Skim(face, alongRows: true);
            Skim(face, alongRows: false);
        }
        while (_count > 0)
            Advance();
        return _found;
    }

    private void Skim(int face, bool alongRows)
    {
        TexelTriangle triangle = alongRows ? map.Faces[face] : map.Faces[face].Transposed;
        (int length, int rows) = alongRows ? (map.Width, map.Height) : (map.Height, map.Width);
        Vec2 step = alongRows ? new Vec2(1f, 0f) : new Vec2(0f, 1f), across = new(step.Y, step.X);
        for (int row = (int)Math.Clamp(Math.Ceiling(triangle.Bottom - 0.5), 0, rows); row < rows && row + 0.5f <= triangle.Top; row++)
        {
            (double left, double right) = triangle.Extent(row + 0.5, row + 0.5);
            float start = (float)Math.Max(left, 0), end = (float)Math.Min(right, length);
            Vec2 edge = across * (row + 0.5f), middle = edge + step * (0.5f * (start + end));
            if (end <= start || !map.TryFind(map.TexelAt(middle), middle, out MeshSpot spot) || spot.Face != face)
                continue;
            while (_count == Batch)
                Advance();
            _lines[_count++] = new Line(face, mesh.Side(spot), edge + step * (start - Overrun), step, end - start + 2f * Overrun);
        }
    }

    /// <summary>Takes every line to the next thing in its way, and keeps those that have further to go.</summary>
    private void Advance()
    {
        for (int index = 0; index < _count; index++)
        {
            Line line = _lines[index];
            Vec3 start = OnPlane(line.Face, line.Start), way = OnPlane(line.Face, line.Start + line.Step * line.Length) - start;
            _rays[index].Origin = start + line.Side * Locator.LiftAt(scene.Data.Geometry.Lift, start, line.Side, way.Length);
            _rays[index].Direction = way.NormalizedOr(line.Side);
            _rays[index].Reach = way.Length;
        }
        worker.Trace(_rays.AsSpan(0, _count), _hits);
        int kept = 0;
        for (int index = 0; index < _count; index++)
        {
            if (_hits[index].IsMiss || !(_rays[index].Reach > 0f))
                continue;
            Line line = _lines[index];
            float gone = line.Length * _hits[index].Distance / _rays[index].Reach;
            Examine(line, line.Start + line.Step * gone, _rays[index], _hits[index]);
            gone += Beside;
            if (gone < line.Length)
                _lines[kept++] = line with { Start = line.Start + line.Step * gone, Length = line.Length - gone };
        }
        _count = kept;
    }

    private void Examine(in Line line, Vec2 crossing, in PathRay ray, in Hit hit)
    {
        Vec3 position = OnPlane(line.Face, crossing);
        float size = Math.Max(
            (OnPlane(line.Face, crossing + new Vec2(1f, 0f)) - position).Length,
            (OnPlane(line.Face, crossing + new Vec2(0f, 1f)) - position).Length);
        if (!IsBeside(crossing - line.Step * Beside, position, size, out MeshSpot before)
            || !IsBeside(crossing + line.Step * Beside, position, size, out MeshSpot after))
        {
            return;
        }
        bool enters = IsBuried(after);
        MeshSpot open = enters ? before : after;
        if (enters == IsBuried(before) || _enclosure.MayBeInWall(mesh.PositionAt(open), mesh.Side(open)))
            return;
        Locator.Locate(worker.Device, ray.Origin, ray.Direction, 0f, hit, -1, out SurfacePoint wall);
        _found.Add(new WallFoot(crossing, position, enters ? wall.Geometric : -wall.Geometric, open, size));
    }

    /// <summary>A neighbour in the map may be on another island, far away in the world.</summary>
    private bool IsBeside(Vec2 point, Vec3 position, float texelSize, out MeshSpot spot) =>
        map.TryFind(map.TexelAt(point), point, out spot) && (mesh.PositionAt(spot) - position).Length < texelSize;

    private bool IsBuried(MeshSpot spot) => _enclosure.IsBuried(mesh.PositionAt(spot), mesh.Side(spot));

    private Vec3 OnPlane(int face, Vec2 point)
    {
        Vec2 weights = map.Faces[face].Weights(point);
        return mesh.PositionAt(new MeshSpot(face, weights.X, weights.Y));
    }

    /// <summary>What is left of a ray's way over a face, in texels.</summary>
    private readonly record struct Line(int Face, Vec3 Side, Vec2 Start, Vec2 Step, float Length);
}

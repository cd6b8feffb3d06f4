using System.Runtime.CompilerServices;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Baking.Walls;

/// <summary>
/// Moves the samples of texels that lie inside a neighbouring solid out to its nearest side. Left there they would be black, and
/// filtering would draw that out from under the wall. Taking the nearest side keeps a lit room's light out of the dark one next door.
/// </summary>
internal sealed class BuriedTexels
{
    private const int FacesInPiece = 256;
    private const int TexelsInPiece = 512;

    // In texels from a wall's face: a centre nearer than the first is on it, and a texel nearer than the second may reach into it.
    private const float OnWall = 0.05f;
    private const float HalfDiagonal = 0.71f;

    private readonly TexelMap _map;
    private readonly PlacedMesh _mesh;
    private readonly List<MeshSpot> _spots = [];

    // For each texel: 0 if it was never looked at, −1 if it stays as it is, or else its place in the spots plus 1.
    private readonly int[] _places = [];

    /// <param name="depth">How many texels into a solid are seen to. Further in, nothing can show them.</param>
    public BuriedTexels(CompiledScene scene, TexelMap map, PlacedMesh mesh, int depth, Workers workers)
    {
        (_map, _mesh) = (map, mesh);
        using var cpu = new CpuScene(scene);
        using ILoadedScene light = (scene.OtherEngine ?? scene).LoadOnCpu();
        Dictionary<int, WallFoot> ring = [];
        foreach (List<WallFoot> feet in FindFeet(scene, cpu, light, workers))
        {
            foreach (WallFoot foot in feet)
            {
                if (_places.Length == 0)
                    _places = new int[map.Width * map.Height];
                OfferAround(map.TexelAt(foot.InMap), foot, ring);
            }
        }
        for (int distance = 1; distance <= depth && ring.Count > 0; distance++)
            ring = Settle(ring, scene, cpu, light, workers);
    }

    private enum Fate
    {
        Stays,

        /// <summary>Its centre is in the open but its corners may not be, so all its samples are taken at the centre.</summary>
        Straddles,
        Buried,
    }

    /// <summary>Gives the one spot at which a texel takes all its samples, if it has one.</summary>
    [MethodImpl(Inline.Always)]
    public bool TryMove(int texel, out MeshSpot spot)
    {
        bool moves = _places.Length > 0 && _places[texel] > 0;
        spot = moves ? _spots[_places[texel] - 1] : default;
        return moves;
    }

    private List<WallFoot>[] FindFeet(CompiledScene scene, CpuScene cpu, ILoadedScene light, Workers workers)
    {
        var pieces = new List<WallFoot>[(_map.Faces.Length + FacesInPiece - 1) / FacesInPiece];
        workers.ForPieces(_map.Faces.Length, FacesInPiece, (first, end) =>
        {
            using CpuScene.Lease lease = cpu.Borrow();
            pieces[first / FacesInPiece] = new WallFinder(scene, lease.Worker, light, _map, _mesh).Find(first, end);
        });
        return pieces;
    }

    private void OfferAround(int texel, WallFoot foot, Dictionary<int, WallFoot> ring)
    {
        Span<int> block = stackalloc int[9];
        block[0] = texel;
        foreach (int offered in block[..(1 + _map.Neighbours(texel, block[1..]))])
        {
            if (_places[offered] != 0 || !_map.IsCovered(offered))
                continue;
            if (!ring.TryGetValue(offered, out WallFoot? rival) || Distance(offered, foot) < Distance(offered, rival))
                ring[offered] = foot;
        }
    }

    /// <summary>Decides a ring of texels, and gives the next.</summary>
    private Dictionary<int, WallFoot> Settle(
        Dictionary<int, WallFoot> ring, CompiledScene scene, CpuScene cpu, ILoadedScene light, Workers workers)
    {
        int[] texels = [.. ring.Keys];
        var fates = new Fate[texels.Length];
        workers.ForPieces(texels.Length, TexelsInPiece, (first, end) =>
        {
            using CpuScene.Lease lease = cpu.Borrow();
            var enclosure = new Enclosure(scene, lease.Worker, light);
            for (int index = first; index < end; index++)
                fates[index] = FateOf(texels[index], ring[texels[index]], enclosure);
        });
        for (int index = 0; index < texels.Length; index++)
        {
            if (fates[index] != Fate.Stays)
                _spots.Add(fates[index] == Fate.Buried ? ring[texels[index]].Open : CentreSpot(texels[index]));
            _places[texels[index]] = fates[index] == Fate.Stays ? -1 : _spots.Count;
        }
        Dictionary<int, WallFoot> next = [];
        for (int index = 0; index < texels.Length; index++)
        {
            if (fates[index] == Fate.Buried)
                OfferAround(texels[index], ring[texels[index]], next);
        }
        return next;
    }

    private Fate FateOf(int texel, WallFoot foot, Enclosure enclosure)
    {
        MeshSpot spot = CentreSpot(texel);
        Vec3 position = _mesh.PositionAt(spot), offset = (position - foot.Position) / foot.TexelSize;
        float clearance = Vec3.Dot(offset, foot.Outward);
        bool isOtherIsland = offset.Length > 2f * Distance(texel, foot) + 1f;
        if (isOtherIsland || clearance > HalfDiagonal)
            return Fate.Stays;
        if (clearance > OnWall)
            return Fate.Straddles;
        return clearance > -OnWall || enclosure.MayBeBuried(position, _mesh.Side(spot)) ? Fate.Buried : Fate.Straddles;
    }

    private MeshSpot CentreSpot(int texel) => _map.SpotAt(texel, _map.CentreOf(texel));

    private float Distance(int texel, WallFoot foot)
    {
        Vec2 offset = _map.CentreOf(texel) - foot.InMap;
        return MathF.Sqrt(offset.X * offset.X + offset.Y * offset.Y);
    }
}

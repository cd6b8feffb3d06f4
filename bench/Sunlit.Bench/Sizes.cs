namespace Sunlit.Bench;

/// <summary>How big each measurement is.</summary>
/// <param name="Repeats">Runs of Sunlit whose median counts.</param>
/// <param name="Triangles">The smaller of the two big meshes; the other has ten times as many. Likewise the instances and lights.</param>
/// <param name="Side">The side of an ordinary picture, in pixels.</param>
internal sealed record Sizes(int Repeats, int Triangles, int Instances, int Lights, int Side, int HugeSide, int BakeSide, int Frames)
{
    public static Sizes Full { get; } =
        new(Repeats: 3, Triangles: 1_000_000, Instances: 100_000, Lights: 100, Side: 512, HugeSide: 20_000, BakeSide: 1024, Frames: 24);

    public static Sizes Quick { get; } =
        new(Repeats: 1, Triangles: 10_000, Instances: 1_000, Lights: 100, Side: 64, HugeSide: 500, BakeSide: 64, Frames: 2);
}

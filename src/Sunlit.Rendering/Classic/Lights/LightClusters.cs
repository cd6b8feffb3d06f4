using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Compiling;

namespace Sunlit.Rendering.Classic.Lights;

/// <summary>Puts many lights of one kind under a tree, to be sampled as one.</summary>
internal sealed class LightClusters(Compilation compilation)
{
    private const int FewestSamples = 64;
    private const int BounceDoublings = 2;

    private readonly List<LightData> _members = [];

    /// <param name="budget">How many samples a point takes, or 0 to go by the members' own counts.</param>
    public LightData Add(List<LightData> lights, int budget = 0)
    {
        LightData[] sorted = [.. lights];
        SkipNode[] tree = SkipTree.Build(sorted, 1, BoundsOf);
        double total = 0, wanted = 0;
        foreach (LightData light in sorted)
        {
            total += PowerOf(light);
            wanted += 1 << light.Doublings;
        }
        float[] cumulative = new float[sorted.Length + 1];
        double sum = 0;
        for (int index = 0; index < sorted.Length; index++)
            cumulative[index + 1] = (float)((sum += PowerOf(sorted[index])) / Math.Max(total, double.Epsilon));

        // The members' counts add up until the noise is low, and no further however many members there are.
        float samples = budget > 0 ? budget : (float)Math.Min(wanted, Math.Max(FewestSamples, 16 * wanted / sorted.Length));
        _members.AddRange(sorted);
        return new LightData
        {
            Kind = LightKind.Cluster,
            Tree = compilation.Tables.Add(tree),
            Cumulative = compilation.Tables.Add(cumulative),
            FirstMember = _members.Count - sorted.Length,
            Doublings = SampleCount.Doublings(samples),
            BounceDoublings = BounceDoublings,
        };
    }

    /// <summary>The scene's table of lights: those that are sampled directly, and then the members.</summary>
    public LightData[] AppendMembers(List<LightData> lights)
    {
        LightData[] table = [.. lights, .. _members];
        for (int index = 0; index < lights.Count; index++)
            table[index].FirstMember += table[index].Kind == LightKind.Cluster ? lights.Count : 0;
        return table;
    }

    private static Bounds BoundsOf(LightData light) =>
        Bounds.Around(light.Position, light.Radius).Including(light.Position + light.First).Including(light.Position + light.Second);

    private static double PowerOf(in LightData light) => light.Color.LargestMagnitude * light.Kind switch
    {
        LightKind.Sphere => (double)light.Radius * light.Radius,
        LightKind.Triangle => Vec3.Cross(light.First, light.Second).Length,
        _ => 1,
    };
}

using System.Numerics;

namespace Sunlit.Scenes.Meshes;

/// <summary>Finds the points that lie at one position.</summary>
internal static class Welding
{
    /// <summary>Numbers the distinct positions in the order of their first use, and gives each point its number.</summary>
    public static int[] Exact(ReadOnlySpan<Vec3> points, out int count)
    {
        // An open table of point numbers plus one: a quarter of a dictionary's memory, and several times its speed.
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * points.Length, 2, 1 << 30))];
        int mask = table.Length - 1;
        var welded = new int[points.Length];
        count = 0;
        for (int point = 0; point < points.Length; point++)
        {
            int slot = Hash(points[point]) & mask;
            while (table[slot] != 0 && points[table[slot] - 1] != points[point])
                slot = (slot + 1) & mask;
            if (table[slot] == 0)
            {
                table[slot] = point + 1;
                welded[point] = count++;
            }
            else
            {
                welded[point] = welded[table[slot] - 1];
            }
        }
        return welded;
    }

    // Adding zero turns −0 into +0, which is equal to it.
    private static int Hash(Vec3 point) => HashCode.Combine(
        BitConverter.SingleToInt32Bits(point.X + 0f),
        BitConverter.SingleToInt32Bits(point.Y + 0f),
        BitConverter.SingleToInt32Bits(point.Z + 0f));
}

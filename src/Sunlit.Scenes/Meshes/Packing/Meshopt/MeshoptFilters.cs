using System.Numerics;
using System.Runtime.InteropServices;
using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Meshopt;

/// <summary>Takes back, in place, the forms in which KHR_meshopt_compression stores directions, rotations, floats and colours.</summary>
internal static class MeshoptFilters
{
    public static byte[] Undo(string filter, byte[] elements, int stride)
    {
        Span<byte> bytes = elements;
        switch (filter, stride)
        {
            case ("NONE", _):
                break;
            case ("OCTAHEDRAL", 4):
                Directions(MemoryMarshal.Cast<byte, sbyte>(bytes));
                break;
            case ("OCTAHEDRAL", 8):
                Directions(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case ("QUATERNION", 8):
                Rotations(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case ("EXPONENTIAL", _):
                foreach (ref int word in MemoryMarshal.Cast<byte, int>(bytes))
                    word = BitConverter.SingleToInt32Bits(MathF.ScaleB(word << 8 >> 8, word >> 24));
                break;
            case ("COLOR", 4):
                Colors<byte, sbyte>(bytes);
                break;
            case ("COLOR", 8):
                Colors<ushort, short>(MemoryMarshal.Cast<byte, ushort>(bytes));
                break;
            default:
                Require(false, "has a filter that is unknown, or does not suit its stride");
                break;
        }
        return elements;
    }

    private static T Normalized<T>(float value)
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.CreateSaturating(MathF.Round(value * float.CreateTruncating(T.MaxValue), MidpointRounding.AwayFromZero));

    private static void Directions<T>(Span<T> parts)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (; !parts.IsEmpty; parts = parts[4..])
        {
            float one = float.CreateTruncating(parts[2]);
            Vector3 unit = Octahedron.Direction(float.CreateTruncating(parts[0]) / one, float.CreateTruncating(parts[1]) / one);
            (parts[0], parts[1], parts[2]) = (Normalized<T>(unit.X), Normalized<T>(unit.Y), Normalized<T>(unit.Z));
        }
    }

    /// <summary>The largest part is left out, and its place is in the lowest two bits of the last.</summary>
    private static void Rotations(Span<short> parts)
    {
        for (; !parts.IsEmpty; parts = parts[4..])
        {
            int largest = parts[3] & 3;
            Vector3 rest = new Vector3(parts[0], parts[1], parts[2]) / ((parts[3] | 3) * MathF.Sqrt(2f));
            parts[largest] = Normalized<short>(MathF.Sqrt(Math.Max(1f - rest.LengthSquared(), 0f)));
            for (int part = 0; part < 3; part++)
                parts[(largest + 1 + part) % 4] = Normalized<short>(rest[part]);
        }
    }

    /// <summary>YCoCg, with the number of bits told by the highest set bit of alpha.</summary>
    private static void Colors<T, TSigned>(Span<T> parts)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
        where TSigned : IBinaryInteger<TSigned>
    {
        for (; !parts.IsEmpty; parts = parts[4..])
        {
            int luma = int.CreateTruncating(parts[0]), marked = int.CreateTruncating(parts[3]);
            int orange = int.CreateTruncating(TSigned.CreateTruncating(parts[1]));
            int green = int.CreateTruncating(TSigned.CreateTruncating(parts[2]));
            int most = (2 << int.Log2(marked)) - 1, alpha = marked & most >> 1;
            parts[0] = Normalized<T>((luma + orange - green) / (float)most);
            parts[1] = Normalized<T>((luma + green) / (float)most);
            parts[2] = Normalized<T>((luma - orange - green) / (float)most);
            parts[3] = Normalized<T>((alpha << 1 | alpha & 1) / (float)most);
        }
    }
}

using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Sunlit.Scenes.Shapes;

/// <summary>The control points of the built-in models, embedded as text with one patch a line.</summary>
internal static class PatchData
{
    public static ImmutableArray<Vec3> Read(string model)
    {
        using Stream stream = typeof(PatchData).Assembly.GetManifestResourceStream($"{model}.csv")!;
        byte[] text = new byte[stream.Length];
        stream.ReadExactly(text);
        var points = new Vec3[(text.AsSpan().Count((byte)',') + text.AsSpan().Count((byte)'\n')) / 3];
        ReadOnlySpan<byte> rest = text;
        foreach (ref float number in MemoryMarshal.Cast<Vec3, float>(points.AsSpan()))
        {
            int length = rest.IndexOfAny((byte)',', (byte)'\n');
            number = float.Parse(rest[..length], CultureInfo.InvariantCulture);
            rest = rest[(length + 1)..];
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(points);
    }
}

using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Cpu.Vectors;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>Three planes, read a lane's worth of neighbouring pixels at a time.</summary>
/// <remarks>This and <see cref="Triple"/> have fields, since the JIT inlines only so many calls in a function, getters included.</remarks>
internal readonly struct Planes(float[] x, float[] y, float[] z)
{
    public readonly float[] X = x, Y = y, Z = z;

    public float[] this[int channel] => channel == 0 ? X : channel == 1 ? Y : Z;

    [MethodImpl(Inline.Always)]
    public Triple At(int index) => new(new Lane(X, index), new Lane(Y, index), new Lane(Z, index));

    [MethodImpl(Inline.Always)]
    public Triple Everywhere(int index) => new(new Lane(X[index]), new Lane(Y[index]), new Lane(Z[index]));

    [MethodImpl(Inline.Always)]
    public void Set(int index, Triple value)
    {
        value.X.CopyTo(X, index);
        value.Y.CopyTo(Y, index);
        value.Z.CopyTo(Z, index);
    }

    [MethodImpl(Inline.Always)]
    public void Set(int index, Vector3 value) => (X[index], Y[index], Z[index]) = (value.X, value.Y, value.Z);
}

[method: MethodImpl(Inline.Always)]
internal readonly struct Triple(Lane x, Lane y, Lane z)
{
    public readonly Lane X = x, Y = y, Z = z;

    public Lane Square
    {
        [MethodImpl(Inline.Always)]
        get => Native.MultiplyAdd(X, X, Native.MultiplyAdd(Y, Y, Z * Z));
    }

    [MethodImpl(Inline.Always)]
    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline.Always)]
    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline.Always)]
    public static Triple operator *(Triple a, Triple b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    [MethodImpl(Inline.Always)]
    public static Triple operator *(Triple a, Lane b) => new(a.X * b, a.Y * b, a.Z * b);
}

/// <summary>
/// A tile with its margin, and the planes that are worked on there. Every pixel goes through the same operations wherever it lies in a
/// lane or a tile, so the cut of a picture cannot change a byte.
/// </summary>
internal sealed class Canvas(PixelRect tile, int margin) : IDisposable
{
    private readonly List<float[]> _planes = [];

    public PixelRect Tile => tile;

    /// <summary>A row has room for its last lanes to run over.</summary>
    public int Stride { get; } = tile.Width + 2 * margin + Lane.Count;

    /// <summary>A bell over squared distances, close to e^-d and zero from 8 on.</summary>
    [MethodImpl(Inline.Always)]
    public static Lane Bell(Lane distance)
    {
        Lane root = Native.Max(Lane.One - distance * 0.125f, Lane.Zero);
        root *= root;
        root *= root;
        return root * root;
    }

    public int IndexOf(int x, int y) => (y - tile.Y + margin) * Stride + x - tile.X + margin;

    public float[] NewPlane()
    {
        int length = Stride * (tile.Height + 2 * margin);
        _planes.Add(ArrayPool<float>.Shared.Rent(length));
        Array.Clear(_planes[^1], 0, length);
        return _planes[^1];
    }

    public Planes NewPlanes() => new(NewPlane(), NewPlane(), NewPlane());

    /// <summary>Calls back with the first index and the end of each row, of the tile and so many pixels around it.</summary>
    public void ForRows(int reach, Action<int, int> row)
    {
        for (int y = tile.Y - reach; y < tile.Bottom + reach; y++)
            row(IndexOf(tile.X - reach, y), IndexOf(tile.Right + reach, y));
    }

    /// <summary>Sums over a tent that reaches <paramref name="radius"/> pixels, with weights that add up to 1.</summary>
    public float[] Blurred(float[] plane, int radius, int reach)
    {
        float[] across = NewPlane(), result = NewPlane();
        for (int y = tile.Y - reach - radius; y < tile.Bottom + reach + radius; y++)
            Blur(plane, across, radius, 1, IndexOf(tile.X - reach, y), IndexOf(tile.Right + reach, y));
        ForRows(reach, (start, end) => Blur(across, result, radius, Stride, start, end));
        return result;
    }

    public void Dispose() => _planes.ForEach(plane => ArrayPool<float>.Shared.Return(plane));

    private static void Blur(float[] from, float[] to, int radius, int step, int start, int end)
    {
        for (int index = start; index < end; index += Lane.Count)
        {
            Lane sum = Lane.Zero;
            for (int tap = -radius; tap <= radius; tap++)
                sum += new Lane(from, index + tap * step) * (radius + 1f - Math.Abs(tap));
            (sum * (1f / ((radius + 1) * (radius + 1)))).CopyTo(to, index);
        }
    }
}

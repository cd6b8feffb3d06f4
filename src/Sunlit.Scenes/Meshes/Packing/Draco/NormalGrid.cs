using System.Numerics;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>Normals as cells of an unfolded <see cref="Octahedron"/> about the x axis, from 0 to twice the radius on each side.</summary>
internal sealed class NormalGrid
{
    private readonly int _radius;

    public NormalGrid(int bits)
    {
        PackedBytes.Require(bits is >= 2 and <= 30, "has normals of an impossible precision");
        _radius = (1 << (bits - 1)) - 1;
    }

    public Vector3 Direction(int s, int t)
    {
        Vector3 turned = Octahedron.Direction(s / (float)_radius - 1f, t / (float)_radius - 1f);
        return new Vector3(turned.Z, turned.X, turned.Y);
    }

    public (int S, int T) Cell(WholeVector normal, bool isFlipped)
    {
        WholeVector scaled = normal.Steps == 0 ? new WholeVector(_radius, 0, 0) : normal * _radius / normal.Steps;
        int sign = isFlipped ? -1 : 1, x = sign * (int)scaled.X, s = sign * (int)scaled.Y;
        int t = (normal.Z < 0 ? -sign : sign) * (_radius - Math.Abs(x) - Math.Abs(s));
        if (x < 0)
            (s, t) = ((s < 0 ? -1 : 1) * (_radius - Math.Abs(t)), (t < 0 ? -1 : 1) * (_radius - Math.Abs(s)));
        // The two halves of each side of the square are the same directions, and all its corners are one.
        if (Math.Abs(s) == _radius && Math.Abs(t) == _radius)
            (s, t) = (_radius, _radius);
        else if (Math.Abs(s) == _radius)
            t = Math.Sign(s) * Math.Abs(t);
        else if (Math.Abs(t) == _radius)
            s = Math.Sign(t) * Math.Abs(s);
        return (s + _radius, t + _radius);
    }

    /// <summary>Adds the guess to an error that was measured with the guess folded into the diamond, at its lower left.</summary>
    public void Correct(ReadOnlySpan<int> guess, Span<int> error)
    {
        (int S, int T) cell = (guess[0] - _radius, guess[1] - _radius);
        bool isOutside = Math.Abs(cell.S) + Math.Abs(cell.T) > _radius;
        cell = isOutside ? Fold(cell) : cell;
        int turns = cell switch { (0, 0) or ( < 0, <= 0) => 0, ( >= 0, < 0) => 1, ( > 0, >= 0) => 2, _ => 3 };
        cell = Turn(cell, turns);
        cell = Turn((Wrap(cell.S + error[0]), Wrap(cell.T + error[1])), -turns & 3);
        cell = isOutside ? Fold(cell) : cell;
        (error[0], error[1]) = (cell.S + _radius, cell.T + _radius);
    }

    private static (int S, int T) Turn((int S, int T) cell, int quarters) =>
        quarters switch { 0 => cell, 1 => (cell.T, -cell.S), 2 => (-cell.S, -cell.T), _ => (-cell.T, cell.S) };

    private int Wrap(int place) => place > _radius ? place - 2 * _radius - 1 : place < -_radius ? place + 2 * _radius + 1 : place;

    /// <summary>Mirrors a cell in the nearest side of the diamond.</summary>
    private (int S, int T) Fold((int S, int T) cell) => cell switch
    {
        ( >= 0, >= 0) => (_radius - cell.T, _radius - cell.S),
        ( <= 0, <= 0) => (-_radius - cell.T, -_radius - cell.S),
        ( > 0, _) => (cell.T + _radius, cell.S - _radius),
        _ => (cell.T - _radius, cell.S + _radius),
    };
}

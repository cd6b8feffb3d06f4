using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Some faces of a surface, laid flat at their true size.</summary>
internal sealed class Chart
{
    /// <summary>Which of the surfaces that are packed together it is from.</summary>
    public int Owner { get; init; }

    public required int[] Faces { get; init; }

    /// <summary>Three a face, each a place in <see cref="Points"/> and <see cref="Flat"/>.</summary>
    public required int[] Corners { get; init; }

    /// <summary>The surface's number for each point.</summary>
    public required int[] Points { get; init; }

    public required Vector2[] Flat { get; init; }

    /// <summary>The edges with no neighbour in the chart, as places in <see cref="Corners"/>. The chart lies to their left.</summary>
    public required int[] Border { get; init; }

    /// <summary>On the surface.</summary>
    public required double Area { get; init; }

    public float Perimeter => Border.Sum(edge => Vector2.Distance(From(edge), To(edge)));

    /// <summary>The longer side of the least rectangle that holds it.</summary>
    public float Length => Extent(Upright).Size.X;

    /// <summary>The turn that lays that side along x. It is found once, so the chart must have its final shape by then.</summary>
    public Matrix3x2 Upright { get => field == default ? field = FindUpright() : field; private init; }

    /// <summary>A chart of faces that lie flat already, anticlockwise. A point of the surface may be in several places of it.</summary>
    /// <param name="corners">Three a face, each a place in <paramref name="flat"/>.</param>
    /// <param name="pointOf">The surface's number for a place.</param>
    public static Chart Of(int owner, int[] faces, int[] corners, Vector2[] flat, Func<int, int> pointOf)
    {
        Dictionary<int, int> places = [];
        int[] own = Array.ConvertAll(corners, place => places.TryAdd(place, places.Count) ? places.Count - 1 : places[place]);
        HashSet<(int, int)> edges = [.. own.Select((place, corner) => (place, own[WeldedSurface.Next(corner)]))];
        double area = 0;
        for (int corner = 0; corner < corners.Length; corner += 3)
            area += Cross(flat[corners[corner + 1]] - flat[corners[corner]], flat[corners[corner + 2]] - flat[corners[corner]]) / 2;
        return new Chart
        {
            Owner = owner,
            Faces = faces,
            Corners = own,
            Points = [.. places.Keys.Select(pointOf)],
            Flat = [.. places.Keys.Select(place => flat[place])],
            Border = [.. Enumerable.Range(0, own.Length).Where(corner => !edges.Contains((own[WeldedSurface.Next(corner)], own[corner])))],
            Area = area,
        };
    }

    /// <param name="faces">Places in <see cref="Faces"/>.</param>
    public Chart Part(int[] faces) => Of(
        Owner, Array.ConvertAll(faces, face => Faces[face]), [.. faces.SelectMany(face => Corners[(3 * face)..(3 * face + 3)])], Flat,
        place => Points[place]);

    public Chart Scaled(float factor, int owner) => new()
    {
        Owner = owner,
        Faces = Faces,
        Corners = Corners,
        Points = Points,
        Flat = Array.ConvertAll(Flat, point => point * factor),
        Border = Border,
        Area = Area * factor * factor,
        Upright = Upright,
    };

    public static float Cross(Vector2 first, Vector2 second) => first.X * second.Y - first.Y * second.X;

    public Vector2 From(int edge) => Flat[Corners[edge]];

    public Vector2 To(int edge) => Flat[Corners[WeldedSurface.Next(edge)]];

    public (Vector2 Min, Vector2 Size) Extent(Matrix3x2 map)
    {
        Vector2 min = new(float.MaxValue), max = new(float.MinValue);
        foreach (int edge in Border)
        {
            Vector2 point = Vector2.Transform(From(edge), map);
            (min, max) = (Vector2.MinNative(min, point), Vector2.MaxNative(max, point));
        }
        return (min, max - min);
    }

    public float BoxArea(Matrix3x2 map)
    {
        Vector2 size = Extent(map).Size;
        return size.X * size.Y;
    }

    /// <summary>Tries the longest edges, which square a wall up exactly, and for a ragged chart even steps too.</summary>
    private Matrix3x2 FindUpright()
    {
        const int Steps = 18;
        IEnumerable<Vector2> directions = Border.Select(edge => To(edge) - From(edge))
            .OrderByDescending(edge => edge.LengthSquared()).Take(8);
        if (Border.Length > 8)
            directions = directions.Concat(Enumerable.Range(0, Steps).Select(step => new Vector2(Steps - step, step)));
        Matrix3x2 best = directions.Select(Vector2.Normalize)
            .Select(along => new Matrix3x2(along.X, -along.Y, along.Y, along.X, 0f, 0f))
            .MinBy(BoxArea);
        Vector2 size = Extent(best).Size;
        return size.X >= size.Y ? best : best * Matrix3x2.CreateRotation(MathF.PI / 2f);
    }
}

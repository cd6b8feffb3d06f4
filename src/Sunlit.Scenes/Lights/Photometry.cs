namespace Sunlit.Scenes.Lights;

/// <summary>How a goniometer's two angles lie, by the numbers of IES LM-63.</summary>
internal enum PhotometricAxes
{
    /// <summary>Down from the nadir, in planes that turn about it.</summary>
    C = 1,

    /// <summary>For floodlights: planes that tilt about the horizontal axis across the beam.</summary>
    B,

    /// <summary>For vehicles' lamps: planes that turn about the vertical axis across the beam.</summary>
    A,
}

/// <summary>A luminaire's candelas in each direction. In its own space z is its axis, and x lies in the plane C0.</summary>
internal sealed class Photometry
{
    private readonly PhotometricAxes _axes;
    private readonly double[] _vertical, _horizontal;
    private readonly double[][] _planes;

    /// <param name="planes">For each horizontal angle, the candelas at each vertical one.</param>
    /// <param name="leftIsRight">The planes are mirrored in that of 0°. With the next, they are mirrored in that of 90°.</param>
    public Photometry(PhotometricAxes axes, double[] vertical, double[] horizontal, double[][] planes, bool leftIsRight, bool frontIsBack)
    {
        List<(double Angle, double[] Candelas)> all = [.. horizontal.Zip(planes)];
        all.AddRange(frontIsBack ? all.ConvertAll(plane => (180 - plane.Angle, plane.Candelas)) : []);
        all.AddRange(leftIsRight ? all.ConvertAll(plane => (-plane.Angle, plane.Candelas)) : []);
        all = [.. all.Select(plane => axes == PhotometricAxes.C ? plane with { Angle = (plane.Angle + 720) % 360 } : plane)
            .DistinctBy(plane => plane.Angle + 0).OrderBy(plane => plane.Angle)];
        if (axes == PhotometricAxes.C)
            all = [all[^1] with { Angle = all[^1].Angle - 360 }, .. all, all[0] with { Angle = all[0].Angle + 360 }];
        (_axes, _vertical) = (axes, vertical);
        (_horizontal, _planes) = ([.. all.Select(plane => plane.Angle)], [.. all.Select(plane => plane.Candelas)]);
        Lumens = Integrate();
    }

    public double Lumens { get; }

    /// <summary>The share of all its light that goes into a steradian about a unit direction.</summary>
    public float Density(Vec3 direction) => (float)(Candelas(direction.X, direction.Y, direction.Z) / Lumens);

    /// <summary>Gives false outside the angles, where there is no light.</summary>
    private static bool Find(double[] angles, double degrees, out int before, out int after, out double share)
    {
        const double Slack = 1e-3;
        int place = Array.BinarySearch(angles, degrees);
        after = Math.Min(place < 0 ? ~place : place, angles.Length - 1);
        before = Math.Max(after - 1, 0);
        share = angles[after] > angles[before] ? Math.Clamp((degrees - angles[before]) / (angles[after] - angles[before]), 0, 1) : 1;
        return degrees >= angles[0] - Slack && degrees <= angles[^1] + Slack;
    }

    private double Candelas(double x, double y, double z)
    {
        (double vertical, double horizontal) = _axes switch
        {
            PhotometricAxes.C => (Math.Atan2(double.Hypot(x, y), z), Math.Atan2(y, x) is var turn && turn < 0 ? turn + Math.Tau : turn),
            PhotometricAxes.B => (Math.Atan2(y, z), Math.Atan2(x, double.Hypot(y, z))),
            _ => (Math.Atan2(y, double.Hypot(x, z)), Math.Atan2(x, z)),
        };
        if (!Find(_vertical, double.RadiansToDegrees(vertical), out int low, out int high, out double up)
            || !Find(_horizontal, double.RadiansToDegrees(horizontal), out int left, out int right, out double across))
            return 0;
        double Along(double[] plane) => double.Lerp(plane[low], plane[high], up);
        return double.Lerp(Along(_planes[left]), Along(_planes[right]), across);
    }

    private double Integrate()
    {
        const int Rings = 720;
        int steps = _axes == PhotometricAxes.C && _planes.Length == 3 ? 1 : 144;
        double sum = 0;
        for (int ring = 0; ring < Rings; ring++)
        {
            (double sine, double cosine) = double.SinCosPi((ring + 0.5) / Rings);
            for (int step = 0; step < steps; step++)
            {
                (double y, double x) = double.SinCosPi(2 * (step + 0.5) / steps);
                sum += sine * Candelas(x * sine, y * sine, cosine);
            }
        }
        return sum * (Math.PI / Rings) * (Math.Tau / steps);
    }
}

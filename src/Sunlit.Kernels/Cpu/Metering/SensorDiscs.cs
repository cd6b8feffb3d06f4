namespace Sunlit.Kernels.Cpu.Metering;

internal readonly record struct SensorDisc(int Target, Vec3 Center, Vec3 Normal, float Radius);

/// <summary>No photon hits a point, so to photons each sensor is a small disc. They lie in a tree that halves them at each level.</summary>
internal sealed class SensorDiscs
{
    private readonly SensorDisc[] _discs;

    /// <summary>The middle disc of each run is its node, and has the box of the whole run.</summary>
    private readonly Bounds[] _boxes;

    public SensorDiscs(SensorDisc[] discs)
    {
        (_discs, _boxes) = (discs, new Bounds[discs.Length]);
        Build(0, discs.Length);
    }

    /// <summary>Lists the discs whose fronts a ray crosses.</summary>
    public void Cross(Vec3 origin, Vec3 direction, float length, List<SensorDisc> crossed)
    {
        static float Inverse(float part) => 1f / (Math.Abs(part) > 1e-20f ? part : 1e-20f);
        crossed.Clear();
        var ray = new Ray(origin, direction, new Vec3(Inverse(direction.X), Inverse(direction.Y), Inverse(direction.Z)), length);
        Cross(0, _discs.Length, ray, crossed);
    }

    private void Build(int first, int end)
    {
        if (first == end)
            return;
        Bounds box = Bounds.Empty;
        foreach (SensorDisc disc in _discs.AsSpan(first..end))
            box = box.Including(Bounds.Around(disc.Center, disc.Radius));
        int middle = (first + end) / 2, axis = box.Size.X == box.Size.LargestMagnitude ? 0 : box.Size.Y >= box.Size.Z ? 1 : 2;
        _discs.AsSpan(first..end).Sort((a, b) => a.Center[axis].CompareTo(b.Center[axis]));
        _boxes[middle] = box;
        Build(first, middle);
        Build(middle + 1, end);
    }

    private void Cross(int first, int end, in Ray ray, List<SensorDisc> crossed)
    {
        int middle = (first + end) / 2;
        if (first == end || !ray.Meets(_boxes[middle]))
            return;
        SensorDisc disc = _discs[middle];
        float facing = Vec3.Dot(ray.Direction, disc.Normal), distance = Vec3.Dot(disc.Center - ray.Origin, disc.Normal) / facing;
        if (facing < 0f && distance > 0f && distance < ray.Length
            && (ray.Origin + ray.Direction * distance - disc.Center).LengthSquared < disc.Radius * disc.Radius)
            crossed.Add(disc);
        Cross(first, middle, ray, crossed);
        Cross(middle + 1, end, ray, crossed);
    }

    private readonly record struct Ray(Vec3 Origin, Vec3 Direction, Vec3 Inverse, float Length)
    {
        public bool Meets(in Bounds box)
        {
            float near = 0f, far = Length;
            for (int axis = 0; axis < 3; axis++)
            {
                float low = (box.Min[axis] - Origin[axis]) * Inverse[axis], high = (box.Max[axis] - Origin[axis]) * Inverse[axis];
                (near, far) = (Scalar.Max(near, Scalar.Min(low, high)), Scalar.Min(far, Scalar.Max(low, high)));
            }
            return near <= far;
        }
    }
}

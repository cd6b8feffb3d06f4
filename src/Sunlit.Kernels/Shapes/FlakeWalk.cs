namespace Sunlit.Kernels.Shapes;

/// <summary>A ball of a sphereflake whose children are still to be tested, and where the ray enters their bounds.</summary>
internal readonly record struct FlakeBall(Vec3 Center, Vec3 Axis, float Radius, float Entry);

/// <summary>One ray's way through a sphereflake: its nearest hit so far, and a stack of balls, the nearest on top.</summary>
internal unsafe struct FlakeWalk
{
    public const int Children = 9;

    /// <summary>Deeper balls are smaller than a float can place.</summary>
    public const int MaximumLevel = 13;

    private const int BallWords = 8;

    public Vec3 Origin;
    public Vec3 Direction;
    public float Low;
    public float High;
    public Vec3 Outward;
    public int Pending;
    private fixed float _stack[BallWords * (Children - 1) * MaximumLevel + BallWords];

    /// <summary>Folds a direction onto an octahedron, to fit the two coordinates of a hit.</summary>
    [MethodImpl(Inline.Always)]
    public static void PackNormal<TLane>(in Vec3Lanes<TLane> normal, out TLane u, out TLane v) where TLane : struct, ILanes<TLane>
    {
        TLane scale = 1f / (TLane.Abs(normal.X) + TLane.Abs(normal.Y) + TLane.Abs(normal.Z) + 1e-30f);
        u = normal.X * scale + TLane.Select(normal.Z < 0f, 4f, 0f);
        v = normal.Y * scale;
    }

    [MethodImpl(Inline.Always)]
    public static Vec3Lanes<TLane> UnpackNormal<TLane>(TLane u, TLane v) where TLane : struct, ILanes<TLane>
    {
        TLane x = TLane.Select(u > 2f, u - 4f, u), z = 1f - TLane.Abs(x) - TLane.Abs(v);
        return new(x, v, TLane.Select(u > 2f, -z, z));
    }

    [MethodImpl(Inline.Always)]
    public void Start(Vec3 origin, Vec3 direction, float low, float high)
    {
        Origin = origin;
        Direction = direction;
        Low = low;
        High = high;
        Outward = direction;
        Pending = 0;
    }

    [MethodImpl(Inline.Always)]
    public void TestBall(Vec3 center, float radius)
    {
        Vec3 offset = Origin - center;
        float middle = -Vec3.Dot(offset, Direction);
        Vec3 nearest = offset + Direction * middle;
        float depth = radius * radius - nearest.LengthSquared;
        if (depth <= 0f)
            return;
        float half = MathF.Sqrt(depth), step = middle - half > Low ? -half : half;
        if (middle + step > Low && middle + step < High)
        {
            High = middle + step;
            Outward = nearest + Direction * step;
        }
    }

    /// <summary>Adds a ball, under the top one if that is a nearer sibling (one at or above <paramref name="firstSibling"/>).</summary>
    [MethodImpl(Inline.Always)]
    public void Push(int firstSibling, in FlakeBall ball)
    {
        int slot = Pending++;
        if (slot > firstSibling && Read(slot - 1).Entry < ball.Entry)
        {
            Write(slot, Read(slot - 1));
            slot--;
        }
        Write(slot, ball);
    }

    [MethodImpl(Inline.Always)]
    public FlakeBall Pop() => Read(--Pending);

    [MethodImpl(Inline.Always)]
    private FlakeBall Read(int slot) => Unsafe.As<float, FlakeBall>(ref _stack[slot * BallWords]);

    [MethodImpl(Inline.Always)]
    private void Write(int slot, in FlakeBall ball) => Unsafe.As<float, FlakeBall>(ref _stack[slot * BallWords]) = ball;
}

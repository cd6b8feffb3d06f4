namespace Sunlit.Kernels.Rays;

/// <summary>Where a ray ended. What U and V mean is up to the shape; on a triangle they weigh its second and third corners.</summary>
internal readonly record struct Hit(float Distance, float U, float V, int Instance, int Primitive)
{
    public const int Nothing = -1;

    public static Hit Miss => new(Scalar.Unlimited, 0f, 0f, Nothing, 0);

    public bool IsMiss => Instance == Nothing;
}

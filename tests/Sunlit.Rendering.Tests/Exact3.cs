namespace Sunlit.Rendering.Tests;

/// <summary>A vector in double precision, for working out answers apart from the kernels.</summary>
internal readonly record struct Exact3(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this, this));

    public Exact3 Unit => this * (1 / Length);

    public static implicit operator Exact3(Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    public static Exact3 operator +(Exact3 a, Exact3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Exact3 operator -(Exact3 a, Exact3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Exact3 operator *(Exact3 a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public static double Dot(Exact3 a, Exact3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static Exact3 Cross(Exact3 a, Exact3 b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>The weights of three vectors that add up to this one, by Cramer's rule.</summary>
    public Exact3 InTermsOf(Exact3 a, Exact3 b, Exact3 c) =>
        new Exact3(Dot(this, Cross(b, c)), Dot(a, Cross(this, c)), Dot(a, Cross(b, this))) * (1 / Dot(a, Cross(b, c)));
}

using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Tests.Sampling;

internal sealed class WarpTests
{
    [Test]
    public void TheTestItselfRejectsANearMiss() =>
        Assert.That(
            () =>
            {
                using (new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext())
                    ChiSquare.CheckDirections(Warp.CosineHemisphere, direction => Math.Pow(Math.Max(direction.Z, 0), 1.15));
            },
            Throws.TypeOf<AssertionException>());

    [Test]
    public void Disc() => CheckInCircle(Warp.Disc, (x, y) => x * x + y * y < 1);

    [TestCase(3, 0f)]
    [TestCase(5, 0.1f)]
    [TestCase(8, -0.37f)]
    public void Polygon(int sides, float rotation) => CheckInCircle(
        square =>
        {
            Warp.Polygon<SingleLane>(square.X, sides, rotation, out SingleLane x, out SingleLane y);
            return new Vec2(x.Value, y.Value) * MathF.Sqrt(square.Y);
        },
        (x, y) => Enumerable.Range(0, sides)
            .Select(side => Math.Tau * (rotation + (side + 0.5) / sides))
            .All(angle => x * Math.Cos(angle) + y * Math.Sin(angle) < Math.Cos(Math.PI / sides)));

    [Test]
    public void Sphere() => ChiSquare.CheckDirections(Warp.Sphere, _ => 1);

    [Test]
    public void CosineHemisphere() => ChiSquare.CheckDirections(Warp.CosineHemisphere, direction => Math.Max(direction.Z, 0));

    [TestCase(0f)]
    [TestCase(3f)]
    [TestCase(12f)]
    public void PhongLobe(float exponent) =>
        ChiSquare.CheckDirections(
            square => Warp.PhongLobe(square, exponent), direction => direction.Z > 0 ? Math.Pow(direction.Z, exponent) : 0);

    [TestCase(1f, 1f)]
    [TestCase(0.4f, 1.1f)]
    public void WardHalfVector(float x, float y) => ChiSquare.CheckDirections(
        square => Warp.WardHalfVector(square, new Vec2(x, y)),
        half => half.Z <= 0 ? 0 : Math.Exp(-(Math.Pow(half.X / x, 2) + Math.Pow(half.Y / y, 2)) / (half.Z * half.Z)) / Math.Pow(half.Z, 3));

    [Test]
    public void Tent() =>
        ChiSquare.Check(square => square with { X = Warp.Tent<SingleLane>(square.X).Value }, (x, _) => Math.Min(x, 1 - x));

    [Test]
    public void CubicBSpline() => ChiSquare.Check(
        square => square with { X = 0.5f + Warp.CubicBSpline(square.X) / 4f },
        (x, _) => Math.Pow(2 - Math.Abs(4 * x - 2), 3) - 4 * Math.Pow(Math.Max(0, 1 - Math.Abs(4 * x - 2)), 3));

    [TestCase(1f)]
    [TestCase(0.3f)]
    [TestCase(0.02f)]
    public void SphericalTriangle(float height)
    {
        Vec3 a = new(2f, -0.5f, height), b = new(-0.3f, 1.5f, height), c = new(-1f, -1.2f, 2f * height);
        SphericalTriangle<SingleLane> triangle = default;
        triangle.Project(a, b, c, Math.Abs(Vec3.Dot(a, Vec3.Cross(b, c))));

        // Girard: the area is the sum of the angles, less π.
        static double Angle(Vec3 at, Vec3 one, Vec3 other) =>
            Math.Acos(Vec3.Dot(Vec3.Cross(at, one).Normalized(), Vec3.Cross(at, other).Normalized()));
        Assert.That(triangle.SolidAngle.Value, Is.EqualTo(Angle(a, b, c) + Angle(b, c, a) + Angle(c, a, b) - Math.PI).Within(1e-3));
        ChiSquare.CheckDirections(
            square =>
            {
                triangle.Sample(square.X, square.Y, out Vec3Lanes<SingleLane> direction);
                return direction.Get(0);
            },
            d => Vec3.Dot(d, Vec3.Cross(a, b)) > 0 && Vec3.Dot(d, Vec3.Cross(b, c)) > 0 && Vec3.Dot(d, Vec3.Cross(c, a)) > 0 ? 1 : 0);
    }

    private static void CheckInCircle(Func<Vec2, Vec2> warp, Func<double, double, bool> isInside) =>
        ChiSquare.Check(square => (warp(square) + new Vec2(1f, 1f)) * 0.5f, (x, y) => isInside(2 * x - 1, 2 * y - 1) ? 1 : 0);
}

using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;

namespace Sunlit.Kernels.Tests.Lanes;

[TestFixture(typeof(SingleLane))]
[TestFixture(typeof(VectorLanes))]
internal sealed class LaneTests<TLane>
    where TLane : struct, ILanes<TLane>
{
    private readonly Random _random = new(1);

    [Test]
    public void Arithmetic()
    {
        Check((a, b) => TLane.MultiplyAdd(a, b, a) - b / 3f, (a, b) => a * b + a - b / 3, -2, 2, 1e-6);
        Check((a, b) => TLane.MultiplySubtract(a, b, -a), (a, b) => a * b + a, -2, 2, 1e-6);
        Check((a, b) => TLane.Min(a, b) + 2f * TLane.Max(a, b), (a, b) => Math.Min(a, b) + 2 * Math.Max(a, b), -2, 2, 1e-6);
        Check((a, _) => TLane.Sqrt(TLane.Abs(a)), (a, _) => Math.Sqrt(Math.Abs(a)), -9, 9, 1e-6);
        Check((a, _) => TLane.Floor(a), (a, _) => Math.Floor(a), -9, 9, 0);
        Check(TLane.FlipSign, (a, b) => b < 0 ? -a : a, -9, 9, 0);
    }

    [Test]
    public void Masks()
    {
        Check((a, b) => TLane.Select((a < b) & (a >= 0f), a, b), (a, b) => a < b && a >= 0 ? a : b, -1, 1, 0);
        Check((a, b) => TLane.Select((a > b) | (b <= 0f), a, b), (a, b) => a > b || b <= 0 ? a : b, -1, 1, 0);
        Check((a, b) => TLane.Select(TLane.AndNot(a > 0f, b > 0f), a, b), (a, b) => a > 0 && b <= 0 ? a : b, -1, 1, 0);
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            TLane values = 0f;
            TLane.At(ref values, lane) = 1f;
            Assert.That((TLane.Bits(values > 0f), TLane.Any(values > 0f), TLane.Any(values < 0f)), Is.EqualTo((1 << lane, true, false)));
        }
    }

    [Test]
    public void Exp2() =>
        Check((a, _) => TLane.Exp2(a) / TLane.Exp2(TLane.Floor(a)), (a, _) => Math.Pow(2, a - Math.Floor(a)), -50, 50, 2e-5);

    [Test]
    public void Exp2OfSmallNumbers() => Check((a, _) => TLane.Exp2(a), (a, _) => Math.Pow(2, a), -6, 2, 2e-5);

    [TestCase(1e-20f, 1e-18f, 2e-5)]
    [TestCase(0.01f, 1000f, 3e-6)]
    [TestCase(0.9999f, 1f, 1e-9)]
    public void Log2(float low, float high, double tolerance) =>
        Check((a, _) => TLane.Log2(a), (a, _) => Math.Log2(a), low, high, tolerance);

    [Test]
    public void SineAndCosine() => Check(
        (turn, mix) =>
        {
            Trigonometry<TLane>.SineAndCosine(turn, out TLane sine, out TLane cosine);
            return TLane.Select(mix > 0f, sine, cosine);
        },
        (turn, mix) => mix > 0 ? Math.Sin(Math.Tau * turn) : Math.Cos(Math.Tau * turn),
        -3,
        3,
        3e-6);

    [Test]
    public void Angle() =>
        Check((y, x) => Trigonometry<TLane>.Angle(TLane.Abs(y) + 0.01f, x), (y, x) => Math.Atan2(Math.Abs(y) + 0.01, x), -1, 1, 1e-4);

    [Test]
    public void FramesAreOrthonormal()
    {
        for (int trial = 0; trial < 200; trial++)
        {
            Vec3 w = trial == 0 ? -Vec3.UnitZ : new Vec3(Draw(-1, 1), Draw(-1, 1), Draw(-1, 1)).Normalized();
            FrameLanes<TLane>.About(w, out FrameLanes<TLane> frame);
            Vec3 u = frame.U.Get(0), v = frame.V.Get(0);
            Assert.That(new[] { u.Length - 1f, v.Length - 1f, Vec3.Dot(u, v), Vec3.Dot(u, w), Vec3.Dot(v, w) },
                Is.All.EqualTo(0f).Within(1e-5));
        }
    }

    [Test]
    public void IndicesKeepTheirValueAndOrder([Values(-1, 0, 1, 16_777_217, 1_000_000_000)] int index)
    {
        Assert.That(LaneIndex.Decode(LaneIndex.Encode(index)), Is.EqualTo(index));
        Assert.That(TLane.Any((TLane)LaneIndex.Encode(index) < LaneIndex.Encode(index + 1)));
    }

    private float Draw(float low, float high) => low + (high - low) * _random.NextSingle();

    private void Check(Func<TLane, TLane, TLane> wide, Func<double, double, double> exact, float low, float high, double tolerance)
    {
        for (int trial = 0; trial < 1000; trial += TLane.Width)
        {
            TLane a = 0f, b = 0f;
            for (int lane = 0; lane < TLane.Width; lane++)
                (TLane.At(ref a, lane), TLane.At(ref b, lane)) = (Draw(low, high), Draw(low, high));
            TLane result = wide(a, b);
            for (int lane = 0; lane < TLane.Width; lane++)
                Assert.That((double)TLane.At(ref result, lane),
                    Is.EqualTo(exact(TLane.At(ref a, lane), TLane.At(ref b, lane))).Within(tolerance));
        }
    }
}

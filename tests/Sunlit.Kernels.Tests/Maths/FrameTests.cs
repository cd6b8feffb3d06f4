namespace Sunlit.Kernels.Tests.Maths;

internal sealed class FrameTests
{
    [Test]
    public void TiesFallAsInSunflow()
    {
        Assert.That(Frame.About(Vec3.UnitX), Is.EqualTo(new Frame(Vec3.UnitZ, -Vec3.UnitY, Vec3.UnitX)));
        Assert.That(Frame.About(Vec3.UnitY), Is.EqualTo(new Frame(Vec3.UnitZ, Vec3.UnitX, Vec3.UnitY)));
        Assert.That(Frame.About(Vec3.UnitZ), Is.EqualTo(new Frame(-Vec3.UnitY, Vec3.UnitX, Vec3.UnitZ)));
    }

    [Test]
    public void AHintGivesVUnlessItIsOfNoUse()
    {
        Assert.That(Frame.About(Vec3.UnitZ, new Vec3(0f, 2f, 5f)).V.Y, Is.EqualTo(1f).Within(1e-6));
        Assert.That(Frame.About(Vec3.UnitZ, Vec3.Zero), Is.EqualTo(Frame.About(Vec3.UnitZ)));
        Assert.That(Frame.About(Vec3.UnitZ, Vec3.UnitZ * 3f), Is.EqualTo(Frame.About(Vec3.UnitZ)));
    }
}
